import networkx as nx
import pytest
from matplotlib.colors import to_hex

from sage_pfd import deletion_set, families, protrusion_decomposition
from sage_pfd._display import plot_change
from sage_pfd._ground.labelled import LabelledGraph
from sage_pfd._ground.sage import Graph, current_randstate, graphs

AWKWARD = [r"a_b%$\x", r"$\frac$", r"\$", (1, "}"), 7]


def colour_classes(picture):
    """Return the sets of positions that share a colour, with that colour."""
    classes = {}
    for part in picture:
        if type(part).__name__ == "ScatterPlot":
            colours = part.options()["facecolor"]
            for i, point in enumerate(zip(part.xdata, part.ydata, strict=True)):
                colour = to_hex(colours if isinstance(colours, str) else colours[i])
                classes.setdefault(colour, set()).add(tuple(map(float, point)))
    return {frozenset(points): colour for colour, points in classes.items()}


def places(G, vertices):
    return frozenset(tuple(map(float, G.get_pos()[v])) for v in vertices)


def texts(picture):
    return [part.string.strip() for part in picture if type(part).__name__ == "Text"]


def test_a_solution_has_its_own_colour_at_the_graphs_positions():
    G = graphs.Grid2dGraph(4, 4)
    S = deletion_set(G, families.forest())
    assert set(colour_classes(S.plot())) == {places(G, S), places(G, set(G) - set(S))}


def test_each_part_has_its_own_colour():
    G = graphs.CycleGraph(30)
    D = protrusion_decomposition(G, [0, 15])
    assert set(colour_classes(D.plot())) == {places(G, part) for part in [D.core, *D]}


def test_labels_stay_text(tmp_path):
    G = nx.MultiGraph(nx.cycle_graph(AWKWARD))
    G.add_edges_from([(7, 7), (7, r"\$"), (7, r"\$")])
    figure = deletion_set(G, families.forest()).plot().matplotlib()
    figure.savefig(tmp_path / "picture.png")
    shown = [text._preprocess_math(text.get_text().strip()) for text in figure.axes[0].texts]
    assert set(shown) == {(str(label), False) for label in AWKWARD}


@pytest.mark.parametrize("order", [0, 1, 2, 300])
def test_a_picture_is_the_same_each_time_and_draws_no_random_number(order):
    S = deletion_set(Graph(order), families.forest())
    state = current_randstate().python_random().getstate()
    assert colour_classes(S.plot()) == colour_classes(S.plot())
    assert current_randstate().python_random().getstate() == state


def test_options():
    S = deletion_set(nx.path_graph("ab"), families.edgeless())
    picture = S.plot(pos={"a": (0, 0), "b": (5, 5)}, vertex_labels=False)
    assert (set().union(*colour_classes(picture)), texts(picture)) == ({(0, 0), (5, 5)}, [])
    assert texts(S.plot(layout="circular", title="T")) == ["a", "b"]
    with pytest.raises(ValueError, match="no position for the vertex 'b'"):
        S.plot(pos={"a": (0, 0)})
    with pytest.raises(ValueError, match="at most 10,000 vertices"):
        deletion_set(Graph(10_001), families.forest()).plot()


@pytest.mark.parametrize(("after", "colours"), [([], 1), ([(0, 1)], 2), ([(0, "new")], 3)])
def test_before_and_after(after, colours, tmp_path):
    before, after = LabelledGraph.of(graphs.CycleGraph(9)), LabelledGraph.of(nx.Graph(after))
    picture = plot_change(before, after, {}, ("", "offset 1"))
    picture.save(str(tmp_path / "picture.png"))
    assert texts(picture)[-2:] == ["before: 9 vertices", f"after: {len(after)} vertices, offset 1"]
    assert len(set(colour_classes(picture).values())) == colours
