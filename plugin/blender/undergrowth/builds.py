"""Builds generators on threads, and shows their results from a timer on Blender's own."""

from typing import Any

import bpy

from . import children, levels, native, owned

POLL_SECONDS = 0.05

# By the object's address, for undo makes references to objects unsafe to keep.
running: dict[int, native.Build] = {}
is_delivering = False  # While this is true, a level may be starting its actors' builds.


def start(generator: Any) -> None:
    """Replaces the generator's running build, if it has one."""
    address = generator.as_pointer()
    if address in running:
        running.pop(address).close()
    if generator.undergrowth.hidden:
        children.replace(generator, [])
        return
    running[address] = native.Build(generator.undergrowth.inputs())
    if not bpy.app.timers.is_registered(poll):
        bpy.app.timers.register(poll, first_interval=POLL_SECONDS)


def rebuild(generator: Any) -> None:
    start(generator)
    if bpy.app.background and not is_delivering:  # No timer runs there.
        wait()


def wait() -> None:
    """Returns when every generator shows its result or its error."""
    while running:  # A level starts its actors' builds when it ends.
        next(iter(running.values())).task.result()
        poll()


def deliver(generator: Any, build: native.Build) -> None:
    if not build.result:
        raise native.Failure(native.text(build.error.message))
    result = build.result.contents
    if result.placement_count:
        levels.show(generator, result)
    else:
        children.show(generator, result)
    generator.undergrowth.adopt(result)


def poll() -> float | None:
    global is_delivering
    for address, build in list(running.items()):
        # Delivering a level starts other builds, which may replace these.
        if running.get(address) is not build or not build.task.done():
            continue
        del running[address]
        generator = next((each for each in bpy.data.objects if each.as_pointer() == address), None)
        is_delivering = True
        try:
            if generator and generator.undergrowth.inputs() == build.inputs:
                try:
                    deliver(generator, build)
                except native.Failure as failure:
                    generator.undergrowth.error = str(failure)
                levels.gather_errors(generator)
        finally:
            is_delivering = False
            build.close()
        for screen in bpy.data.screens:
            for area in screen.areas:
                area.tag_redraw()
    if running:
        return POLL_SECONDS
    # Until now a level's new actors might have wanted the materials of its old ones.
    owned.remove_unused()
    return None


def catch_up(*_: Any) -> None:
    """Blender records an edit for undo before its build ends, and so with the older meshes."""
    for each in list(bpy.context.scene.objects):
        settings = each.undergrowth
        is_built = settings.script and not settings.hidden and not each.library
        if is_built and settings.shown != repr(settings.inputs()):
            start(each)


def cancel_all(*_: Any) -> None:
    while running:
        running.popitem()[1].close()


def register() -> None:
    native.runtime()  # so that a library that will not load is reported on enabling
    bpy.app.handlers.load_pre.append(bpy.app.handlers.persistent(cancel_all))
    for handlers in (bpy.app.handlers.undo_post, bpy.app.handlers.redo_post):
        handlers.append(bpy.app.handlers.persistent(catch_up))


def unregister() -> None:
    bpy.app.handlers.load_pre.remove(cancel_all)
    bpy.app.handlers.undo_post.remove(catch_up)
    bpy.app.handlers.redo_post.remove(catch_up)
    if bpy.app.timers.is_registered(poll):
        bpy.app.timers.unregister(poll)
    cancel_all()
    native.shut_down()
