class_name Minimap
extends MeshInstance3D
## A map of the gorges around the bike, with ahead at the top. It samples the terrain's field into
## an image that wraps around, so flying on needs only the cells along one edge.

## The image has this many cells a side, and each is CELL_SIZE metres wide.
const CELLS: int = 48
const CELL_SIZE: float = 12.0
## The map is a level cut through the rock, at this height in metres.
const HEIGHT: float = 28.0

var _image: Image = Image.create_empty(CELLS, CELLS, false, Image.FORMAT_L8)
var _texture: ImageTexture = ImageTexture.create_from_image(_image)
var _sampled: Rect2i

@onready var _material: ShaderMaterial = material_override


func _ready() -> void:
	_material.set_shader_parameter(&"rock", _texture)


func reset() -> void:
	_sampled = Rect2i()


func follow(bike: Bike, items: Items) -> void:
	var middle: Vector2 = Vector2(bike.position.x, bike.position.z) / CELL_SIZE
	var area: Rect2i = Rect2i(Vector2i(middle.round()), Vector2i.ZERO).grow(CELLS >> 1)
	if area != _sampled:
		_sample(bike.terrain, area)
	var places: PackedVector2Array = []
	var colors: PackedColorArray = []
	for item: Item in items.all():
		places.append(Vector2(item.position.x, item.position.z) / CELL_SIZE / CELLS)
		colors.append(Item.COLORS[item.kind])
	_material.set_shader_parameter(&"middle", middle / CELLS)
	_material.set_shader_parameter(&"yaw", bike.rotation.y)
	_material.set_shader_parameter(&"item_count", places.size())
	_material.set_shader_parameter(&"item_places", places)
	_material.set_shader_parameter(&"item_colors", colors)


## Stores the density and not only its sign, so that filtering gives smooth walls.
func _sample(terrain: UndergrowthTerrain, area: Rect2i) -> void:
	for y: int in range(area.position.y, area.end.y):
		for x: int in range(area.position.x, area.end.x):
			if not _sampled.has_point(Vector2i(x, y)):
				var place: Vector3 = Vector3((x + 0.5) * CELL_SIZE, HEIGHT, (y + 0.5) * CELL_SIZE)
				var shade: float = clampf(0.5 + terrain.get_density(place) / 60.0, 0.0, 1.0)
				_image.set_pixel(posmod(x, CELLS), posmod(y, CELLS), Color(shade, shade, shade))
	_sampled = area
	_texture.update(_image)
