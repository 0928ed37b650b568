"""Builds the wheel from a checkout: the Python sources, and beside them the library's jars and what starts the JVM."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

CHECKOUT = Path(__file__).resolve().parents[2]

# Of the libraries that Maven marks optional, the one that reads command lines and the one that quiets Tablesaw's log.
OPTIONAL_BUT_NEEDED = ("commons-cli", "slf4j-nop")


def ask_launcher(question: str) -> str:
    """The launcher builds kmerlab if it must, and says what is missing."""
    answer = subprocess.run(["bash", CHECKOUT / "kmerlab", question], stdout=subprocess.PIPE, text=True, check=False)
    if answer.returncode:
        raise SystemExit(answer.returncode)
    return answer.stdout.strip()


def library_jars() -> list[Path]:
    """Those of kmerlab and of what its library needs, which leaves out Groovy, Jython, Jupyter and Spark."""
    lib = Path(ask_launcher("--print-lib"))
    with tempfile.NamedTemporaryFile("r") as listing:
        command = ["mvn", "-B", "-q", "-Dlauncher=local", "dependency:list", "-DincludeScope=runtime"]
        environment = {**os.environ, "JAVA_HOME": ask_launcher("--print-jdk")}
        subprocess.run([*command, f"-DoutputFile={listing.name}"], cwd=CHECKOUT, env=environment, check=True)
        found = re.findall(r":([\w.-]+):jar:([\w.-]+):(?:compile|runtime)( \(optional\))?", listing.read())
    needed = [f"{name}-{version}.jar" for name, version, extra in found if not extra or name in OPTIONAL_BUT_NEEDED]
    return [*lib.glob("kmerlab-*.jar"), *(lib / name for name in needed)]


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        package = Path(self.build_lib) / "kmerlab"
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        shutil.copytree(CHECKOUT / "testdata", package / "home/testdata")
        shutil.copy(CHECKOUT / "kmerlab", package / "home/launcher")
        shutil.copy(CHECKOUT / "src/archive/jvm.options", package / "home")
        (package / "home/lib").mkdir()
        for jar in library_jars():
            shutil.copy(jar, package / "home/lib")


setup(version=ElementTree.parse(CHECKOUT / "pom.xml").findtext("{*}version"), cmdclass={"build_py": BuildWithJars})
