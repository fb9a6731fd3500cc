"""Install the course into .venv, if that is still to do, and run it.

python run.py [DIR] [OPTIONS]   open the course in JupyterLab
python run.py test [OPTIONS]    run the checks; --all adds the slow ones, the rest go to pytest
python run.py COMMAND ...       any other rngcourse command, such as doctor or build
"""

import hashlib
import os
import re
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

ROOT = Path(__file__).resolve().parent
# Windows allows 259 characters in a path, and JupyterLab's deepest file takes about 165 of them.
LONGEST_ROOT = 85


def place_for_environment(root, is_windows):
    """Return .venv or, where Windows could not hold its files, a folder with a shorter path."""
    usual = root / ".venv"
    if not is_windows or len(str(root)) <= LONGEST_ROOT or (usual / "installed-course").exists():
        return usual
    name = hashlib.sha256(os.fsencode(root)).hexdigest()[:8]
    return Path(os.environ.get("LOCALAPPDATA") or Path.home()) / "rngcourse" / name


VENV = place_for_environment(ROOT, os.name == "nt")
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def succeeds(*arguments, python=PYTHON, **options):
    return subprocess.call([python, "-m", *arguments], cwd=ROOT, **options) == 0


def quietly_succeeds(*arguments):
    """Show a dot every two seconds while a command runs, and its output only if it fails."""
    with tempfile.TemporaryFile() as output, ThreadPoolExecutor() as pool:
        job = pool.submit(succeeds, *arguments, stdout=output, stderr=subprocess.STDOUT)
        while not wait([job], timeout=2).done:
            print(".", end="", flush=True)
        print(" done." if job.result() else " failed.", flush=True)
        if not job.result():
            output.seek(0)
            sys.stdout.buffer.write(output.read())
            sys.stdout.flush()
        return job.result()


def install(extra):
    # Written last, so that an install which was interrupted is tried again.
    stamp = VENV / f"installed-{extra or 'course'}"
    wanted = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).digest()
    if os.path.exists(PYTHON) and stamp.exists() and stamp.read_bytes() == wanted:
        return
    place = ".venv" if VENV.parent == ROOT else VENV
    print(f"Installing into {place}. This needs the network and takes a few minutes.", flush=True)
    usable = os.path.exists(PYTHON) and succeeds("pip", "--version", stdout=subprocess.DEVNULL)
    if not usable and not succeeds("venv", "--clear", str(VENV), python=sys.executable):
        sys.exit(f"Could not make {place}. On Debian or Ubuntu, install python3-venv first.")
    if not quietly_succeeds(
        "pip", "install", "--no-input", "--editable", f".[{extra}]" if extra else "."
    ):
        sys.exit("The installation did not finish; the reason is above. Run this again to retry.")
    stamp.write_bytes(wanted)
    (VENV / "installed-course").write_bytes(wanted)


def language_extras(options):
    """Name the extras that translate JupyterLab's menus into the languages asked for."""
    import tomllib  # which is new in Python 3.11

    asked = re.findall(r"--language[ =](\S+)", " ".join(options))
    named = re.findall(r"--course[ =](.+?\.toml)", " ".join(options))
    for file in map(Path, named or [ROOT / "course.toml"]):
        if file.is_file():  # rngcourse itself reads it properly, once it is installed
            text = file.read_bytes().replace(b"\0", b"").decode("ascii", "ignore")
            asked += re.findall(r"""(?m)^\s*language\s*=\s*["'](\w+)""", text)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    codes = {code[:2].lower() for text in asked for code in text.split(",")}
    return sorted(codes & project["optional-dependencies"].keys())


def test(options):
    quick = ["--hypothesis-profile=quick", "-m", "not slow and not install"]
    chosen = [] if "--all" in options else quick
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each of the two workers has one core
    options = [*chosen, *(option for option in options if option != "--all")]
    checks = [
        ["ruff", "check"],
        ["ruff", "format", "--check"],
        ["mypy"],
        # The cells of a notebook share a kernel, so a file must stay with one worker.
        ["pytest", "-n", "2", "--dist", "loadfile", *options],
    ]
    failed = [" ".join(check) for check in checks if not succeeds(*check)]
    print("Failed: " + "; ".join(failed) if failed else "All checks passed.")
    return 1 if failed else 0


def main(arguments):
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"The course needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    extras = {"test": "dev"}
    for package, extra in [("course", ""), ("instructor", "instructor")]:
        extras |= {path.stem: extra for path in ROOT.glob(f"rngcourse/{package}/commands/[!_]*.py")}
    extras["site"] = "site"
    command, *options = arguments if arguments and arguments[0] in extras else ["lab", *arguments]
    if command == "lab" and arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    install(extras[command])
    if command in ("lab", "site"):
        for extra in language_extras(options):
            install(extra)
    if command == "test":
        return test(options)
    line = [PYTHON, "-P", "-m", "rngcourse", command, *options]
    if os.name != "nt":
        os.execv(PYTHON, line)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for JupyterLab to answer
    return subprocess.call(line)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run this again to carry on.")
