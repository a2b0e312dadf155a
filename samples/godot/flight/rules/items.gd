class_name Items
extends Node3D
## Scatters items over the endless terrain, as children of this node. The land is cut into square
## plots with at most one item each, and only the plots around the player are filled.

## These two are in metres.
const PLOT_SIZE: float = 70.0
const PICKUP_RADIUS: float = 6.0
## Plots are filled up to this many away from the player's.
const REACH: int = 3
const KINDS: Array[Item.Kind] = [
	Item.Kind.CRATE, Item.Kind.CRATE, Item.Kind.DOUBLER, Item.Kind.DRILL
]

@export var terrain: UndergrowthTerrain

## A plot has null if it is empty, or if its item has been collected.
var _plots: Dictionary[Vector2i, Item] = {}
var _filled: Rect2i


## Forgets all items, and scatters those of the terrain's seed around a point.
func reset(around: Vector3) -> void:
	_fill(Rect2i())
	_fill(_plots_around(around))


func all() -> Array[Item]:
	return _plots.values().filter(is_instance_valid)


## Follows the player. If an item is within reach, this removes it and returns its kind.
func collect(player: Vector3) -> Item.Kind:
	_fill(_plots_around(player))
	for plot: Vector2i in _plots:
		var item: Item = _plots[plot]
		if item and item.position.distance_to(player) < PICKUP_RADIUS:
			_plots[plot] = null
			item.queue_free()
			return item.kind
	return Item.Kind.NONE


func _plots_around(point: Vector3) -> Rect2i:
	var plot: Vector2i = Vector2i(floori(point.x / PLOT_SIZE), floori(point.z / PLOT_SIZE))
	return Rect2i(plot, Vector2i.ONE).grow(REACH)


func _fill(area: Rect2i) -> void:
	if area == _filled:
		return
	_filled = area
	for plot: Vector2i in _plots.keys():
		if not area.has_point(plot):
			if _plots[plot]:
				_plots[plot].queue_free()
			_plots.erase(plot)
	for y: int in range(area.position.y, area.end.y):
		for x: int in range(area.position.x, area.end.x):
			if not _plots.has(Vector2i(x, y)):
				_plots[Vector2i(x, y)] = _place_item(Vector2i(x, y))


## Adds a plot's item at a place in the open air. If a few tries find none, this returns null.
func _place_item(plot: Vector2i) -> Item:
	var random: RandomNumberGenerator = RandomNumberGenerator.new()
	random.seed = hash([terrain.seed, plot])
	for attempt: int in 6:
		var place: Vector3 = Vector3(plot.x + random.randf(), 0.0, plot.y + random.randf())
		place *= PLOT_SIZE
		place.y = terrain.get_water_level() + random.randf_range(8.0, 30.0)
		if terrain.get_density(place) < -PICKUP_RADIUS:
			var item: Item = Item.new(KINDS[random.randi() % KINDS.size()])
			item.position = place
			add_child(item)
			return item
	return null
