"""opens_baked_folder.py PROGRAM RELEASE_FOLDER

Checks the second promise for bakes: a folder that a release baked can be baked into again, and its
manifest keeps every key and value, apart from hashes and the program's version.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

program, release = sys.argv[1], Path(sys.argv[2])
MAY_CHANGE = {"undergrowth", "hash", "file_hash"}


def assert_keeps(old, new, where):
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{where} has lost the key {key}"
            if key not in MAY_CHANGE:
                assert_keeps(value, new[key], f"{where}.{key}")
    elif isinstance(old, list):
        assert len(old) == len(new), f"{where} has another length"
        for index, value in enumerate(old):
            assert_keeps(value, new[index], f"{where}[{index}]")
    else:
        assert old == new, f"{where} was {old!r} and is {new!r}"


def bake(level):
    command = [program, "bake", "level.lua", "-o", "baked", "--json"]
    counts = json.loads(subprocess.run(command, cwd=level, check=True, capture_output=True).stdout)
    assert counts["complete"] and counts["failed"] == 0, counts
    return json.loads((level / "baked/manifest.json").read_text())


with tempfile.TemporaryDirectory() as work:
    stored = json.loads((release / "baked_level/baked/manifest.json").read_text())

    level = Path(shutil.copytree(release / "baked_level", f"{work}/same"))
    assert_keeps(stored, bake(level), "manifest")

    # Only the stored records say that this file is the bake's own, and may be removed.
    level = Path(shutil.copytree(release / "baked_level", f"{work}/fewer"))
    text = (level / "level.lua").read_text()
    (level / "level.lua").write_text(text.replace('"old wall",', '"old wall", hidden = true,'))
    assert (level / "baked/old_wall.glb").exists()
    assert [actor["file"] for actor in bake(level)["actors"]] == ["rock.glb", "rock.2.glb"]
    assert not (level / "baked/old_wall.glb").exists()
