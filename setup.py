"""Builds the Python package's extension, with libmdu compiled in. pyproject.toml has the rest."""

import os
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


def files(pattern: str, *folders: str) -> list[str]:
    return sorted(path.as_posix() for folder in folders for path in Path(folder).rglob(pattern))


def version() -> str:
    header = Path("include/mdu/status.h").read_text(encoding="utf-8")
    return ".".join(re.findall(r"#define MDU_VERSION_[A-Z]+ (\d+)", header))


class ParallelBuild(build_ext):
    """Compiles on every core: setuptools takes an extension's files one by one."""

    def build_extension(self, extension: Extension) -> None:
        compile_files = self.compiler.compile

        def compile_each(sources: list[str], **options: Any) -> list[str]:
            with ThreadPoolExecutor(self.parallel or os.cpu_count()) as pool:
                return list(pool.map(lambda source: compile_files([source], **options)[0], sources))

        if self.compiler.compiler_type == "msvc":
            extension.extra_compile_args = ["/std:c11"]
        else:
            self.compiler.compile = compile_each
            # Debugging data for the kernels would double the time, and be most of the file.
            extension.extra_compile_args = ["-std=c11", "-fvisibility=hidden", "-g0"]
        super().build_extension(extension)


setup(
    version=version(),
    cmdclass={"build_ext": ParallelBuild},
    ext_modules=[
        Extension(
            "mdu._core",
            sources=files("*.c", "python/core", "lib"),
            depends=files("*.h", "python/core", "lib", "include"),
            include_dirs=["include", ".", numpy.get_include()],
            # Nothing is exported, so another libmdu in the process cannot stand in for this one.
            define_macros=[("MDU_API", "")],
        )
    ],
)
