"""Calls into the shared library. Nothing here knows Blender, so any thread may use it."""

import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from ctypes import CDLL, POINTER, byref, c_uint32, c_void_p, sizeof
from dataclasses import dataclass
from functools import cache
from itertools import count
from pathlib import Path
from threading import Event
from typing import Any

import numpy as np

from . import structs

FOLDER = Path(__file__).parent
SCRIPTS = FOLDER / "scripts"
BUILDS_AT_ONCE = 4  # A level may have thousands of actors, and each build uses every core.


class Failure(Exception):
    """Carries a message for the user."""


def text(value: bytes) -> str:
    return value.decode(errors="replace")


@cache
def library() -> CDLL:
    names = {"win32": "undergrowth.dll", "darwin": "libundergrowth.dylib"}
    loaded = CDLL(str(FOLDER / "lib" / names.get(sys.platform, "libundergrowth.so")))
    error = POINTER(structs.ug_error)
    result = POINTER(structs.ug_result)
    maps = POINTER(structs.ug_maps)
    signatures: dict[str, list[Any]] = {  # what is returned, then the arguments
        "ug_runtime_create": [c_void_p, c_void_p, error],
        "ug_runtime_destroy": [None, c_void_p],
        "ug_generate": [result, c_void_p, POINTER(structs.ug_request), error],
        "ug_result_release": [None, result],
        "ug_result_shading": [POINTER(structs.ug_shading), result, c_uint32],
        "ug_result_light": [POINTER(structs.ug_light), result, c_uint32],
        "ug_result_water": [POINTER(structs.ug_water), result, c_uint32],
        "ug_result_sky": [POINTER(structs.ug_sky), result],
        "ug_result_collision": [POINTER(structs.ug_collision_shape), result, c_uint32, c_uint32],
        "ug_marker_datum": [POINTER(structs.ug_datum), result, c_uint32, c_uint32],
        "ug_maps_orm": [POINTER(structs.ug_image), maps],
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
    options = structs.ug_runtime_options(size=sizeof(structs.ug_runtime_options))
    options.library = str(SCRIPTS).encode()
    handle: int = library().ug_runtime_create(byref(options), error)
    if not handle:
        raise Failure(text(error.message))
    return handle


@cache
def workers() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(BUILDS_AT_ONCE)


def shut_down() -> None:
    """No build may be running."""
    workers().shutdown()
    workers.cache_clear()
    library().ug_runtime_destroy(runtime())
    runtime.cache_clear()


def listed(accessor: str, *arguments: Any) -> Iterator[Any]:
    """Yields what an accessor such as ug_result_light gives for each index, up to its NULL."""
    for index in count():
        item = getattr(library(), accessor)(*arguments, index)
        if not item:
            return
        yield item.contents


def layers_of(shading: structs.ug_shading) -> list[structs.ug_shading]:
    return [structs.ug_shading.from_address(each) for each in shading.layers[: shading.layer_count]]


def rows(pointer: Any, length: int, width: int) -> Any:
    """A view of the library's memory, good while that is alive."""
    return np.ctypeslib.as_array(pointer, (length, width))


def box_map(section: structs.ug_section) -> Any:
    uvs = np.empty((section.index_count, 2), np.float32)
    library().ug_box_map(section, uvs.ctypes.data, None)
    return uvs


def bake_maps(material: structs.ug_material) -> list[Any]:
    """Copies of the colour, normal and ORM maps, top row first; None for one that is absent."""
    error = structs.ug_error()
    maps = library().ug_bake_maps(runtime(), material, error)
    if not maps:
        raise Failure(text(error.message))
    try:
        orm = library().ug_maps_orm(maps)
        return [
            np.ctypeslib.as_array(image.pixels, (image.height, image.width, 4)).copy()
            if image and image.pixels
            else None
            for image in (maps.contents.color, maps.contents.normal, orm and orm.contents)
        ]
    finally:
        library().ug_maps_release(maps)


@dataclass(frozen=True)
class Inputs:
    script: str
    seed: int
    lod: int
    settings: tuple[tuple[str, str], ...]
    collision: bool


class Build:
    """Runs a script on a thread. It ends with `result` or else `error`; then close it."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.result: Any = None
        self.error = structs.ug_error()
        self._runtime = runtime()
        self._cancelled = Event()
        self.task = workers().submit(self._run)

    def _run(self) -> None:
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
        if not self.task.cancel():
            self.task.result()
        library().ug_result_release(self.result)
        self.result = None
