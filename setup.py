"""Build the compiled modules. The metadata is in ``pyproject.toml``."""

import os

from Cython.Build import cythonize
from setuptools import Extension, setup

COMPILED = Extension(
    "*",
    ["sage_pfd/**/*.pyx"],
    language="c++",
    extra_compile_args=["-O2", "-g0", "-std=c++17"],
)

setup(
    ext_modules=cythonize(
        [COMPILED],
        build_dir="build",
        compiler_directives={"language_level": 3, "cdivision": True, "auto_pickle": False},
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
