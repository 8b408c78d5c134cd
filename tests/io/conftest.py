import warnings

import pytest

from sage_pfd._io import read_graph
from sage_pfd._io.notices import GraphFileWarning


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Return a function that reads text or bytes as a file, with warnings as errors by default."""
    path = tmp_path_factory.mktemp("io") / "graph"

    def read_content(content, *, on_warning="error", **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with warnings.catch_warnings():
            warnings.simplefilter(on_warning, GraphFileWarning)
            return read_graph(path, **options)

    return read_content
