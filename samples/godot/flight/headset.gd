class_name Headset
extends XROrigin3D
## The player's seat on the bike. It draws to a headset if Godot has started OpenXR, and otherwise
## to the window. Godot can start OpenXR only as it starts itself: pass `--xr-mode on`, or export
## with the feature tag `vr`.

## Emitted when the player takes the headset off, or opens its system menu.
signal focus_lost


func _ready() -> void:
	var openxr: OpenXRInterface = XRServer.find_interface("OpenXR") as OpenXRInterface
	if not openxr or not openxr.is_initialized():
		($Window as Camera3D).make_current()
		return
	($Eyes as XRCamera3D).make_current()
	get_viewport().use_xr = true
	# The headset paces the frames, so the monitor must not.
	DisplayServer.window_set_vsync_mode(DisplayServer.VSYNC_DISABLED)
	openxr.session_visible.connect(focus_lost.emit)
	openxr.pose_recentered.connect(recenter)


## Puts the player's head where the rider's belongs, whether they stand, sit or lie.
func recenter() -> void:
	if get_viewport().use_xr:
		XRServer.center_on_hmd(XRServer.RESET_BUT_KEEP_TILT, false)
