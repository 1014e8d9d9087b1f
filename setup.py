"""Lets setuptools build the module and the programs with CMake. pyproject.toml has the rest.

SPLINECERT_BUILD names a build folder to use again, and CMAKE_ARGS has further options for CMake.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup  # type: ignore
from setuptools.command.build_ext import build_ext  # type: ignore
from setuptools.command.install_scripts import install_scripts  # type: ignore

ROOT = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("SPLINECERT_BUILD", ROOT / "build-wheel" / "cmake")).resolve()
PROGRAMS = ["splinecert", "splinecert-verify"]
REMEDY = ("splinecert needs CMake, a C++20 compiler and some libraries: see docs/install.md. "
          "On Debian, 'scripts/install-packages build python' installs them.")


def cmake(*arguments: object) -> None:
    if not shutil.which("cmake") or subprocess.run(["cmake", *map(str, arguments)]).returncode:
        sys.exit(REMEDY)


class BuildWithCMake(build_ext):  # type: ignore
    def build_extension(self, extension: Extension) -> None:
        fresh = [] if "SPLINECERT_BUILD" in os.environ else [
            "-DCMAKE_BUILD_TYPE=Release", "-DSPLINECERT_TESTS=OFF", "-DSPLINECERT_MPI=OFF",
            f"-DPython_EXECUTABLE={sys.executable}"]
        cmake("-S", ROOT, "-B", BUILD, "-DSPLINECERT_BINDINGS=ON", *fresh,
              *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        cmake("--build", BUILD, "--target", "splinecert_python", *PROGRAMS, "--parallel",
              os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or min(os.cpu_count() or 1, 8))
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUILD / "python" / "splinecert" / target.name, target)


class InstallPrograms(install_scripts):  # type: ignore
    """The programs themselves, since a script around them would take longer than most checks."""

    def run(self) -> None:
        Path(self.install_dir).mkdir(parents=True, exist_ok=True)
        self.outfiles = [shutil.copy(BUILD / name, self.install_dir) for name in PROGRAMS]


setup(version=re.findall(r"project\(splinecert VERSION (\S+)",
                         (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("splinecert._native", sources=[])],
      cmdclass={"build_ext": BuildWithCMake, "install_scripts": InstallPrograms},
      options={"build": {"build_base": "build-wheel"}})
