<?xml version="1.0" encoding="UTF-8" ?>
<class name="UndergrowthActor" inherits="UndergrowthNode3D">
	<brief_description>Grows a tree, forest, cave, dungeon, region of terrain or level.</brief_description>
	<description>Its result arrives with materials, levels of detail, lights, collision and markers. Equal actors share their meshes, shapes and textures.</description>
	<methods>
		<method name="get_hash">
			<return type="String" />
			<description>Returns the 16 hex digits that [code]undergrowth generate --json[/code] gives for the same inputs, or an empty text before the first build.</description>
		</method>
		<method name="get_markers">
			<return type="Marker3D[]" />
			<param index="0" name="kind" type="String" default="&quot;&quot;" />
			<description>Returns the markers of a kind, or all of them. Each faces along its +Z, and has the metadata [code]kind[/code], [code]name[/code], [code]size[/code] and [code]data[/code]. Its [code]transform[/code] is in the space of the actor that grew it, so for a level use [code]global_transform[/code].</description>
		</method>
		<method name="get_links">
			<return type="Dictionary[]" />
			<description>Returns a dungeon's corridors. Each has a [code]length[/code] in metres and four markers: the rooms [code]from[/code] and [code]to[/code], where null is the cave, and a [code]door[/code] and its [code]key[/code], which are null unless it is locked.</description>
		</method>
		<method name="get_actors">
			<return type="UndergrowthActor[]" />
			<description>Returns the actors of a level.</description>
		</method>
		<method name="get_aabb">
			<return type="AABB" />
			<description>Returns the result's bounds, in this node's space.</description>
		</method>
		<method name="get_material_keys">
			<return type="PackedStringArray" />
			<description>Returns the keys of its materials. Names repeat between species, and keys do not.</description>
		</method>
		<method name="create_environment">
			<return type="Environment" />
			<description>Returns a new environment with the result's sky and fog, or with a clear day if it has none.</description>
		</method>
		<method name="get_result_root">
			<return type="Node3D" />
			<description>Returns the internal node that holds the shown result, or null. Each build replaces it.</description>
		</method>
	</methods>
	<members>
		<member name="spawn_scenes" type="Dictionary" setter="set_spawn_scenes" getter="get_spawn_scenes">Your scenes, each under the kind of marker that it is spawned on, such as [code]key[/code], or under a kind and a name, such as [code]door/red[/code]. A scene is its marker's child, and goes with it at the next build.</member>
		<member name="portal_culling" type="bool" setter="set_portal_culling" getter="get_portal_culling">If true, the parts of a dungeon that the current camera cannot see are hidden. Turn it off for split screens and other second cameras.</member>
		<member name="priority" type="float" setter="set_priority" getter="get_priority">Actors with a higher priority are built first.</member>
	</members>
</class>
