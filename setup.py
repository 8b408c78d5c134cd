"""Build the compiled modules. The metadata is in ``pyproject.toml``."""

import os
import sys

from setuptools import Extension, setup

CORES = os.cpu_count() or 1


def compiled_modules() -> list[Extension]:
    """Translate each Cython file that changed into C++."""
    # pip compiles from scratch each time, so the Makefile leaves it only the requirements.
    if os.environ.get("SAGE_PFD_SKIP_COMPILING"):
        return []
    # Cython would load the Pythran of Debian's Sage, whose numpy.distutils breaks setuptools.
    sys.modules["pythran"] = None
    from Cython.Build import cythonize  # noqa: PLC0415

    every_module = Extension(
        "*",
        ["sage_pfd/**/*.pyx"],
        language="c++",
        # Fused multiply-adds round differently, and a seeded run must repeat on every processor.
        extra_compile_args=["-O2", "-g0", "-std=c++17", "-ffp-contract=off"],
    )
    return cythonize(
        [every_module],
        build_dir="build",
        nthreads=CORES,
        compiler_directives={"language_level": 3, "cdivision": True, "auto_pickle": False},
    )


if __name__ == "__main__":
    setup(ext_modules=compiled_modules(), options={"build_ext": {"parallel": CORES}})
