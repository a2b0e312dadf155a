"""manual.py PROGRAM COMPILER LIBRARY

Runs the examples of the README and docs/: Lua, C, CMake and the program's command lines. It also
follows their links. `edit` needs a window, and has a test of its own.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

root = Path(__file__).resolve().parents[2]
program, compiler, library = sys.argv[1:4]
pages = [root / "README.md", *sorted((root / "docs").glob("*.md"))]

# The files of their own that examples suppose a reader to have.
BLOCK = 'return ug.wfc { layers = { "## ##", "## ##" }, pattern_size = 2, size = { 2, 2, 2 } }'
STAND_INS = {
    **{f"{name}.glb": BLOCK for name in ("apple", "banner", "bend", "rock")},
    "rock.obj": BLOCK,
    "hill.glb": "return ug.terrain { region = { level = 3 } }",
    "pillars.vox": 'return ug.wfc { layers = { ".... .#.. .... ....", ".... .#.. .... ....", '
    '".... .#.. .... ...." }, periodic = true, size = { 8, 3, 8 } }',
}

C_EXAMPLE = """
#include <stdlib.h>
#include <undergrowth/plugin.h>
static void upload_hidden(const ug_terrain_chunk *chunk) { (void)chunk; }
static void show_only(const ug_terrain_chunk *chunks, uint32_t count) { (void)chunks, (void)count; }
int main(void) {
    ug_error error = {0};
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_world *world = ug_world_create(runtime, NULL, NULL);
    ug_request request = {.size = sizeof request, .source = "return ug.terrain { view = 64 }"};
    const ug_result *result = ug_generate(runtime, &request, &error);
    const ug_vec3 eye = {0, 2, 0}, ahead = {0, 0, 1};
    const ug_point place = {0, 2, 0};
    const float distance = 5, frame_seconds = 0.01F;
    %s
    return !world || !result || error.status != UG_OK;
}
"""


def blocks(language):
    found = [
        (page, text)
        for page in pages
        for text in re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)
    ]
    assert found, f"no {language} example was found"
    return found


def run(page, *command, text=None, warns=False):
    done = subprocess.run(command, input=text, text=True, capture_output=True)
    if done.returncode != 0 or ("warning" in done.stderr) != warns:
        sys.exit(f"{page.name}: {' '.join(command)}\n{text or ''}{done.stdout}{done.stderr}")


def run_lua():
    folder = Path("scripts/mine")
    folder.mkdir()
    shutil.copy(root / "samples/assets/shrine.obj", folder)
    script = folder / "example.lua"
    for name, source in STAND_INS.items():
        script.write_text(source)
        run(script, program, "generate", str(script), "-o", str(folder / name))
    for page, text in blocks("lua"):
        script.write_text(text)
        run(page, program, "generate", str(script))


def run_commands():
    Path("build/bin").mkdir(parents=True)
    Path("build/bin/undergrowth").symlink_to(program)
    os.environ["PATH"] = f"{Path('build/bin').resolve()}:{os.environ['PATH']}"
    Path("tree.lua").write_text(blocks("lua")[0][1])
    Path("level.lua").write_text('return ug.level { actors = { { script = "tree.lua" } } }')
    pattern = r"^    ((?:parallel |build/bin/)?undergrowth (?!edit).*)"
    for page in pages:
        for line in re.findall(pattern, page.read_text(), re.M):
            if not re.search(r"SCRIPT|LEVEL", line):
                small = " --size 64x36" if " render " in line else ""
                command = f"rm -rf baked; {line.split('  #')[0]}{small}"
                run(page, "bash", "-c", command, warns="  # warns" in line)


def run_c():
    includes = [f"-I{root / layer / 'include'}" for layer in ("runtime", "plugin")]
    linking = ["-xnone", library, f"-Wl,-rpath,{Path(library).parent}", "-o", "example"]
    for page, text in blocks("c"):
        run(page, compiler, *includes, "-xc", "-", *linking, text=C_EXAMPLE % text)
        run(page, "./example")


def find_cmake_in_tested_projects():
    projects = ("samples/embed/CMakeLists.txt", "tests/install/host/CMakeLists.txt")
    tested = "".join((root / project).read_text() for project in projects)
    for page, text in blocks("cmake"):
        as_tested = text.replace("(game", "(embed").replace("<its URL>", "${REPOSITORY}")
        for line in as_tested.splitlines():
            assert line in tested, f"{page.name}: no tested project has: {line}"


def follow_links():
    for page in pages:
        for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', page.read_text()):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {link} leads nowhere"
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor else []
            anchors = [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]
            assert not anchor or anchor in anchors, f"{page.name}: {link} has no such heading"


follow_links()
find_cmake_in_tested_projects()
with tempfile.TemporaryDirectory() as work:
    os.chdir(work)
    shutil.copytree(root / "scripts", "scripts")
    shutil.copytree(root / "samples/assets", "samples/assets")
    run_lua()
    run_commands()
    run_c()
