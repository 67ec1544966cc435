"""Builds a client against the package, and runs it and the quickstart study."""

from pathlib import Path

from conan import ConanFile
from conan.tools.build import can_run
from conan.tools.cmake import CMake, cmake_layout


class SondeTest(ConanFile):
    settings = ("os", "arch", "compiler", "build_type")
    generators = ("CMakeDeps", "CMakeToolchain")

    def requirements(self) -> None:
        self.requires(self.tested_reference_str)

    def layout(self) -> None:
        cmake_layout(self)

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def test(self) -> None:
        if can_run(self):
            study = Path(self.dependencies["sonde"].package_folder) / "share/sonde/studies/quickstart.yaml"
            self.run("./client", env="conanrun")
            self.run(f"sonde run '{study}'", env="conanrun")
