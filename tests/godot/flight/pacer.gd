class_name Pacer
extends RefCounted
## Gives the game one core's time for each frame, however busy the machine is. With --fixed-fps,
## frames would otherwise outrun any background thread. It reads Linux's /proc.

const FRAME_SECONDS: float = 1.0 / 60.0

var _spent: float = seconds_spent()


## Returns the processor time of all threads, which the kernel counts in hundredths of a second.
static func seconds_spent() -> float:
	var fields: PackedStringArray = _fields_of("/proc/self/stat")
	return (fields[11].to_int() + fields[12].to_int()) / 100.0


static func _fields_of(path: String) -> PackedStringArray:
	var file: FileAccess = FileAccess.open(path, FileAccess.READ)
	return file.get_line().get_slice(") ", 1).split(" ") if file else PackedStringArray(["ended"])


## Waits until the frame's time is used up, or no other thread has work. Time left over is lost.
func end_frame() -> void:
	_spent += FRAME_SECONDS
	while seconds_spent() < _spent and _count_running_threads() > 1:
		OS.delay_usec(1500)
	_spent = minf(_spent, seconds_spent())


func _count_running_threads() -> int:
	var count: int = 0
	for thread: String in DirAccess.get_directories_at("/proc/self/task"):
		count += int(_fields_of("/proc/self/task/%s/stat" % thread)[0] == "R")
	return count
