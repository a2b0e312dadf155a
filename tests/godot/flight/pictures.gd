class_name Pictures
extends RefCounted


## Sandstone is warm in colour, and unlike dust it differs from one place to the next.
static func shows_sandstone(image: Image) -> bool:
	var warm: int = 0
	var contrast: float = 0
	for y: int in image.get_height() - 4:
		for x: int in image.get_width():
			var color: Color = image.get_pixel(x, y)
			warm += int(color.r > color.g and color.g > color.b and color.r > 0.15)
			contrast += absf(color.get_luminance() - image.get_pixel(x, y + 4).get_luminance())
	var count: int = image.get_width() * (image.get_height() - 4)
	return warm > 0.7 * count and contrast > 0.015 * count


## Draws a frame. The tests skip all others, because software takes seconds for each.
static func draw(window: Window) -> Image:
	window.disable_3d = false
	RenderingServer.force_draw()
	var image: Image = window.get_texture().get_image()
	window.disable_3d = true
	return image
