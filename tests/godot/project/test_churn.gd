extends Suite
## Spawns, changes and frees actors at random, and finds that nothing stays behind.

const SCRIPTS: PackedStringArray = [
	"res://content/typed.lua", "res://content/typed.lua", "trees/shrub.lua", "trees/fern.lua",
	"res://content/props.lua", "res://content/level.lua", "res://content/lake.lua", "missing.lua", "",
]

var random: RandomNumberGenerator = RandomNumberGenerator.new()
var signals: int = 0


func count_signal(_message: String = "") -> void:
	signals += 1


func disturb(actor: UndergrowthActor) -> void:
	match random.randi() % 9:
		0: actor.free()
		1: actor.queue_free()
		2: actor.seed = random.randi() % 5
		3: actor.script_path = SCRIPTS[random.randi() % SCRIPTS.size()]
		4: actor.set_parameter("height", random.randi() % 3 * 4)
		5: actor.material_overrides = {"bark": StandardMaterial3D.new()}
		6: actor.build_now()
		7:
			root.remove_child(actor)
			root.add_child(actor)
		8:
			if actor.get_result_root():
				actor.get_result_root().free()


func churn(count: int) -> void:
	for i: int in count:
		var actor: UndergrowthActor = spawn(SCRIPTS[random.randi() % SCRIPTS.size()], {}, random.randi() % 5)
		actor.built.connect(count_signal)
		actor.failed.connect(count_signal)
		for change: int in 3:
			if root.get_child_count() > 0:
				disturb(root.get_child(random.randi() % root.get_child_count()) as UndergrowthActor)
		await process_frame
	while root.get_children().any(func(actor: UndergrowthActor) -> bool: return actor.is_building()):
		await process_frame
	for actor: Node in root.get_children():
		actor.free()
	# Unused bakes are dropped after 64 frames.
	for frame: int in 100:
		await process_frame


func census() -> Array[float]:
	return [
		Performance.get_monitor(Performance.OBJECT_COUNT),
		Performance.get_monitor(Performance.OBJECT_ORPHAN_NODE_COUNT),
		Performance.get_monitor(Performance.MEMORY_STATIC),
	]


## The library allocates through Godot, so the memory is that of both. Caches and pools grow to their
## high-water marks in the first rounds, whereas a leak would grow in every one.
func test_500_actors_leak_nothing() -> void:
	random.seed = 1
	var before: Array[float] = census()
	var is_level: bool = false
	for turn: int in 20:
		signals = 0
		await churn(500)
		var after: Array[float] = census()
		print("churn: %d signals; objects %+d, orphans %+d, memory %+d bytes" % [
			signals, after[0] - before[0], after[1] - before[1], after[2] - before[2]])
		expect(signals > 150, "builds have ended")
		expect_equal(after[1], 0.0, "the count of orphan nodes")
		is_level = after[0] == before[0] and after[2] - before[2] < 4096
		before = after
		if is_level:
			break
	expect(is_level, "a round leaves no object, and under 4 KiB")
