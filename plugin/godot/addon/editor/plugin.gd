@tool
extends Node
## Adds the add-on's parts to the editor. Its parent is the native EditorPlugin, which makes it.

const Exporter: GDScript = preload("exporter.gd")
const Gizmos: GDScript = preload("gizmos.gd")
const Inspector: GDScript = preload("inspector.gd")

var exporter: EditorExportPlugin = Exporter.new()
var gizmos: EditorNode3DGizmoPlugin = Gizmos.new()
var inspector: EditorInspectorPlugin = Inspector.new()


func _enter_tree() -> void:
	var plugin: EditorPlugin = get_parent()
	plugin.add_export_plugin(exporter)
	plugin.add_node_3d_gizmo_plugin(gizmos)
	plugin.add_inspector_plugin(inspector)


func _exit_tree() -> void:
	var plugin: EditorPlugin = get_parent()
	plugin.remove_export_plugin(exporter)
	plugin.remove_node_3d_gizmo_plugin(gizmos)
	plugin.remove_inspector_plugin(inspector)
