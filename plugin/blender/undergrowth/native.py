"""Calls into the shared library. Nothing here knows Blender, so any thread may use it."""

import sys
from ctypes import CDLL, POINTER, byref, c_char_p, c_void_p, sizeof
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from threading import Event, Thread
from typing import Any

import numpy as np

from . import structs

FOLDER = Path(__file__).parent
SCRIPTS = FOLDER / "scripts"


class Failure(Exception):
    """Carries a message for the user."""


def text(value: bytes) -> str:
    return value.decode(errors="replace")


@cache
def library() -> CDLL:
    names = {"win32": "undergrowth.dll", "darwin": "libundergrowth.dylib"}
    loaded = CDLL(str(FOLDER / names.get(sys.platform, "libundergrowth.so")))
    error = POINTER(structs.ug_error)
    result = POINTER(structs.ug_result)
    maps = POINTER(structs.ug_maps)
    signatures: dict[str, list[Any]] = {  # what is returned, then the arguments
        "ug_runtime_create": [c_void_p, c_void_p, error],
        "ug_runtime_destroy": [None, c_void_p],
        "ug_generate": [result, c_void_p, POINTER(structs.ug_request), error],
        "ug_result_release": [None, result],
        "ug_bake_maps": [maps, c_void_p, POINTER(structs.ug_material), error],
        "ug_maps_release": [None, maps],
        "ug_box_map": [None, POINTER(structs.ug_section), c_void_p, c_void_p],
    }
    for name, (returned, *arguments) in signatures.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = returned, arguments
    return loaded


@cache
def runtime() -> int:
    error = structs.ug_error()
    folders = (c_char_p * 2)(str(SCRIPTS).encode(), None)
    options = structs.ug_runtime_options(size=sizeof(structs.ug_runtime_options), folders=folders)
    handle: int = library().ug_runtime_create(byref(options), error)
    if not handle:
        raise Failure(text(error.message))
    return handle


def shut_down() -> None:
    """No build may be running."""
    library().ug_runtime_destroy(runtime())
    runtime.cache_clear()


def rows(pointer: Any, count: int, width: int) -> Any:
    """A view of the library's memory, good while that is alive."""
    return np.ctypeslib.as_array(pointer, (count, width))


def box_map(section: structs.ug_section) -> Any:
    uvs = np.empty((section.index_count, 2), np.float32)
    library().ug_box_map(section, uvs.ctypes.data, None)
    return uvs


def bake_maps(material: structs.ug_material) -> list[Any]:
    """Copies of the colour and the normal map, top row first; None for one that is absent."""
    error = structs.ug_error()
    maps = library().ug_bake_maps(runtime(), material, error)
    if not maps:
        raise Failure(text(error.message))
    try:
        return [
            np.ctypeslib.as_array(image.pixels, (image.height, image.width, 4)).copy()
            if image.pixels
            else None
            for image in (maps.contents.color, maps.contents.normal)
        ]
    finally:
        library().ug_maps_release(maps)


@dataclass(frozen=True)
class Inputs:
    script: str
    seed: int
    lod: int
    settings: tuple[tuple[str, str], ...]


class Build(Thread):
    """Runs a script. Once it has ended, it holds `result` or else `error`; then close it."""

    def __init__(self, inputs: Inputs) -> None:
        super().__init__(daemon=True)
        self.inputs = inputs
        self.result: Any = None
        self.error = structs.ug_error()
        self._runtime = runtime()
        self._cancelled = Event()

    def run(self) -> None:
        pairs = [structs.ug_setting(*map(str.encode, pair)) for pair in self.inputs.settings]
        request = structs.ug_request(
            size=sizeof(structs.ug_request),
            script=self.inputs.script.encode(errors="surrogateescape"),
            seed=self.inputs.seed,
            settings=(structs.ug_setting * len(pairs))(*pairs),
            setting_count=len(pairs),
            progress=structs.ug_progress_fn(lambda *_: not self._cancelled.is_set()),
        )
        self.result = library().ug_generate(self._runtime, request, self.error)

    def close(self) -> None:
        """Cancels the build if it still runs, and frees its result."""
        self._cancelled.set()
        self.join()
        library().ug_result_release(self.result)
        self.result = None
