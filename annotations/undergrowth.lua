---@meta
-- For the Lua language server. Written by ./dev reference from the property tables.

---@class ug.Node
---@operator add(ug.Node|number): ug.Node
---@operator sub(ug.Node|number): ug.Node
---@operator mul(ug.Node|number): ug.Node
---@operator div(ug.Node|number): ug.Node
---@operator pow(number): ug.Node
---@operator unm: ug.Node

ug = { field = {} }

---@type integer
ug.seed = 1

---@type ug.Node, ug.Node, ug.Node
ug.field.x, ug.field.y, ug.field.z = {}, {}, {}

---Declares a value that a level designer may turn, and returns it.
---@generic T
---@param name string
---@param default T
---@param options? { min?: number, max?: number, integer?: boolean, choices?: string[], help?: string, unit?: string, category?: string }
---@return T
function ug.param(name, default, options) end

---@class ug.lsystem_tree
---@field axiom? string The word that growth starts from
---@field rules? table<integer|string, string|function> [left <] predecessor [> right] [: condition] -> successor [: weight], or functions
---@field iterations? integer How often the rules rewrite the word
---@field constants? table<string, number> Named numbers for the rules' expressions
---@field modules? string[] Names of modules that are longer than one character
---@field ignore? string Modules that contexts skip
---@field angle? number What a turn without an argument means (degrees)
---@field angle_jitter? number Added at random, either way, to every turn (degrees)
---@field step? number The length of an F without an argument (m)
---@field width_factor? number What a ! without an argument multiplies the width by
---@field tropism? number|number[] The direction that branches bend toward
---@field bend? number How far a branch across the tropism turns after each F (radians)
---@field envelope? (ug.sphere|ug.cylinder|ug.box|ug.cone|ug.ellipsoid|ug.mesh_volume)[] Volumes that the crown is clipped to
---@field obstacles? (ug.sphere|ug.cylinder|ug.box|ug.cone|ug.ellipsoid|ug.mesh_volume)[] Volumes that branches grow around
---@field trunk_radius? number At the ground; 0 takes 2% of the height. Widths set by ! take its place (m)
---@field tip_radius? number No wood is thinner (m)
---@field pipe_exponent? number A radius to this power is the sum of its children's; more gives stouter twigs
---@field age? number From a sapling at 0 to the grown tree at 1
---@field gnarl? number How far branches wander; thin ones wander more
---@field flare? number What the trunk gains at the ground, over its lowest eighth (radii)
---@field smooth? boolean Curves through the skeleton's nodes, in place of straight runs
---@field bark? ug.group.bark
---@field foliage? ug.group.foliage|boolean
---@field blossoms? ug.group.blossoms|boolean
---@field fruit? ug.group.fruit|boolean
---@field lods? integer Levels of detail; of four or more, the last is a billboard impostor
---@field max_triangles? integer The budget of the finest level; 0 for none
---@field lod_distance? number Where the second level takes over; each later one does at twice the distance (heights)
---@field collision? boolean Capsules along the trunk and the stoutest limbs

---A tree that a grammar grows
---@param properties? ug.lsystem_tree
---@return ug.lsystem_tree
function ug.lsystem_tree(properties) end

---@class ug.colonized_tree
---@field volumes? (ug.sphere|ug.cylinder|ug.box|ug.cone|ug.ellipsoid|ug.mesh_volume)[] The shapes that the crown fills
---@field obstacles? (ug.sphere|ug.cylinder|ug.box|ug.cone|ug.ellipsoid|ug.mesh_volume)[] Volumes that the tree grows around
---@field clearance? number From obstacles to the middle of a branch; more than the wood is thick (m)
---@field trunk_height? number No limb leaves the trunk below this (m)
---@field leader? number The share of the crown's height through which the trunk carries on
---@field limb_spacing? number Between limbs on the leader, on average (m)
---@field limb_lift? number How steeply limbs leave the leader: 0 is level, 1 about 45 degrees
---@field influence_radius? number How far an attractor pulls; less gives more gnarled branches (m)
---@field kill_radius? number An attractor this near a node is used up; more gives a sparser crown (m)
---@field step? number From one node to the next (m)
---@field tropism? number|number[] Added to each unit direction of growth
---@field max_iterations? integer Rounds of growth
---@field max_children? integer Of one node
---@field max_depth? integer Of branches on branches; the trunk has depth 0
---@field max_idle? integer Rounds without a new child after which a node retires; 0 for never
---@field weighted_growth? boolean Steps twice as long on the trunk, shrinking to `step` at max_depth
---@field fork_narrowing? number How far the children of a fork move toward their mean
---@field mark_unused? boolean Adds a marker of kind `attractor` at each one that no branch reached
---@field trunk_radius? number At the ground; 0 takes 2% of the height. Widths set by ! take its place (m)
---@field tip_radius? number No wood is thinner (m)
---@field pipe_exponent? number A radius to this power is the sum of its children's; more gives stouter twigs
---@field age? number From a sapling at 0 to the grown tree at 1
---@field gnarl? number How far branches wander; thin ones wander more
---@field flare? number What the trunk gains at the ground, over its lowest eighth (radii)
---@field smooth? boolean Curves through the skeleton's nodes, in place of straight runs
---@field bark? ug.group.bark
---@field foliage? ug.group.foliage|boolean
---@field blossoms? ug.group.blossoms|boolean
---@field fruit? ug.group.fruit|boolean
---@field lods? integer Levels of detail; of four or more, the last is a billboard impostor
---@field max_triangles? integer The budget of the finest level; 0 for none
---@field lod_distance? number Where the second level takes over; each later one does at twice the distance (heights)
---@field collision? boolean Capsules along the trunk and the stoutest limbs

---A tree that grows to fill volumes
---@param properties? ug.colonized_tree
---@return ug.colonized_tree
function ug.colonized_tree(properties) end

---@class ug.scatter
---@field species? (ug.species|string)[] The species to plant; with none, a default ug.colonized_tree is planted
---@field spacing? number Least distance between plants (Poisson-disk sampling); 0 derives it from count or density, or else takes 6 m (m)
---@field count? integer Exact number of plants; 0 plants as many as fit
---@field density? number Plants for each hectare, before limits and thinning remove some; 0 plants as many as fit (per hectare)
---@field density_image? string|false Image that is stretched over the area, its top toward -Z: white is fully planted and black is bare
---@field stand_size? number Width of the stands in which each species gathers; 0 mixes the species evenly (m)
---@field patchiness? number How much of the area is thinned into glades, each about as wide as a stand or six spacings
---@field sink? number Radius of a plant's foot, which is sunk into a slope until no side of it floats (m)
---@field surface? ug.surface|string|false The ground to plant on; without one, the ground is level at the centre's height
---@field center? number|number[] Centre of the planted area (m)
---@field width? number Size of the planted area along X; 0 covers the whole surface, or 100 m without one (m)
---@field depth? number Size of the planted area along Z; 0 makes it equal to the width (m)
---@field exclusions? (ug.sphere|ug.cylinder|ug.box|ug.cone|ug.ellipsoid|ug.mesh_volume)[] Volumes that are kept clear: no plant has its foot inside one
---@field min_height? number Lowest ground on which anything is planted (m)
---@field max_height? number Highest ground on which anything is planted (m)
---@field max_slope? number Steepest ground on which anything is planted (degrees)

---A forest, or anything else in great numbers, as instances of a few variants
---@param properties? ug.scatter
---@return ug.scatter
function ug.scatter(properties) end

---@class ug.cave
---@field axiom? string The word that growth starts from
---@field rules? table<integer|string, string|function> [left <] predecessor [> right] [: condition] -> successor [: weight], or functions
---@field iterations? integer How often the rules rewrite the word
---@field constants? table<string, number> Named numbers for the rules' expressions
---@field modules? string[] Names of modules that are longer than one character
---@field ignore? string Modules that contexts skip
---@field random_grammar? boolean Lets the seed invent the cave's axiom, rules, iterations, yaw and pitch
---@field yaw? number Angle by which the symbols + and - turn a passage left and right (degrees)
---@field pitch? number Angle by which the symbols o and u, or ^ and &, tilt a passage up and down (degrees)
---@field roll? number Angle by which the symbols g and z, or \ and /, roll the turtle about its heading (degrees)
---@field angle_jitter? number Largest angle by which each turn of a passage strays at random, either way (degrees)
---@field radius? number Radius of the passages, until the symbol ! narrows them (voxels)
---@field radius_factor? number Factor by which each symbol ! multiplies the radius of the passages
---@field radius_decrement? number Amount that each symbol ! takes off the radius of the passages after radius_factor, down to 2 (voxels)
---@field size? integer Size of the cubic grid that the cave is scaled to fill; larger grids give longer passages and take more time (voxels)
---@field voxel_size? number Size of one voxel, which scales the whole cave (m)
---@field erosion? number[] Chance that exposed rock crumbles, with one number for each pass of erosion; {} leaves the walls as carved
---@field floor_erosion? number Factor on the chance of erosion for floors; 0 keeps them even
---@field wall_erosion? number Factor on the chance of erosion for walls
---@field ceiling_erosion? number Factor on the chance of erosion for ceilings
---@field remove_floating? boolean Removes rock that erosion or digging has left hanging in mid-air
---@field surface? "faceted"|"smooth" How voxels become triangles: as rough facets, or as a smooth surface
---@field jitter? number How far the vertices of a faceted surface stray from the grid; 0 leaves cubes (voxels)
---@field smoothing? boolean Moves vertices only in the directions that round the rock's edges off
---@field normals? "area"|"angle"|"uniform" How much each triangle counts in its vertices' normals: by area, by angle, or all alike
---@field lods? integer Number of levels of detail of the cave and its corridors
---@field reduction? "collapse"|"quadric" How coarser levels of detail are made; quadric is slower than edge collapse and keeps the shape better
---@field color? string|number|number[] Colour of the rock
---@field crystal? boolean Shades the rock as ice or amber, which shines where it is seen edge on
---@field corridors? (ug.corridor)[] Built corridors that join places in the cave

---A cave that a grammar carves into rock
---@param properties? ug.cave
---@return ug.cave
function ug.cave(properties) end

---@class ug.dungeon
---@field cave? ug.cave|ug.automaton|false The ug.cave or ug.automaton that the rooms lie around; without one there are only rooms and corridors
---@field ground? ug.Node|number Field of the terrain above: rooms stay under it, and the cave opens where it reaches the air
---@field room_count? integer How many rooms there are, placed and required ones included
---@field rooms? (ug.hall|ug.rotunda|ug.crypt|ug.prefab)[] The kinds of room to draw from; without any, a hall, a rotunda and a crypt
---@field cave_doors? integer At most this many rooms open on the cave, and about every second one
---@field link_chance? number Of a further corridor between two neighbouring rooms
---@field spacing? number Left for corridors between the largest rooms (m)
---@field climb? number How much neighbouring rooms differ in height, up to what corridors can climb
---@field placed? (ug.place)[] Rooms placed by hand
---@field links? (ug.link)[] Corridors between placed rooms, or from one to the cave
---@field corridor? ug.group.corridor
---@field walkable? boolean Makes the dungeon walkable: corridors keep a gentle slope, and trails are cut between the cave's doors
---@field walker? ug.group.walker
---@field locks? integer Number of locked doors; each has its key somewhere that can be reached before it
---@field torches? boolean Places torches with lights in corridors and rooms, and braziers along the cave's trails
---@field props? (ug.prop)[] Props to place in corridors, rooms and the cave, besides the torches
---@field lods? integer Number of levels of detail of the cave and the corridors; 0 takes the cave's own number

---A dungeon of rooms and corridors, around a cave or on their own
---@param properties? ug.dungeon
---@return ug.dungeon
function ug.dungeon(properties) end

---@class ug.automaton
---@field rule? string The automaton's rule, as survives/born/states/neighbourhood or 2D/dies/born/states/neighbourhood
---@field size? number[] Size of the grid: two numbers for a flat one, or three; by default the start's size, or 48, 24, 48 (cells)
---@field start? string Image or .vox file that holds the first generation; without one the start is random
---@field density? number Share of the cells that are alive in a random start
---@field generations? integer Number of times that the rule is applied to every cell
---@field boundary? "dead"|"alive"|"wrap" What the rule finds outside the grid; alive closes a cave in, and wrap joins opposite sides
---@field pins? (ug.pin)[] Cells that are held open or solid; later pins win
---@field regrow? (ug.regrow)[] Regions that are grown again with another seed, in order, while the rest stays
---@field pinned? number[] Pins that the editor has painted: two corners for each, then 0 for open, 1 for rock or -1 to free them
---@field regrown? number[] Regions that the editor has regrown: two corners and a variant for each
---@field tunnels? boolean Digs tunnels so that all the caves are joined
---@field tunnel_radius? number Radius of the tunnels that join the caves (cells)
---@field keep_largest? boolean Fills every cave but the largest with rock
---@field surface? "blocks"|"marching_cubes"|"faceted"|"smooth" How the grid is meshed: blocks and marching_cubes show the living cells, faceted and smooth the cave between them
---@field cell_size? number Size of one cell, which scales the whole result (m)
---@field color? string|number|number[] Colour of the rock
---@field detail? integer Voxels along each side of a cell when the grid becomes a cave; more give rounder walls (voxels)
---@field height? integer Height of the cave that a flat grid makes (cells)
---@field lods? integer Number of levels of detail of a faceted or smooth surface

---A cellular automaton, whose cells live and die by their neighbours and leave caves
---@param properties? ug.automaton
---@return ug.automaton
function ug.automaton(properties) end

---@class ug.wfc
---@field sample? string A .vox file or an image to learn from
---@field layers? string[] A sample as text, lowest layer first; white space parts the rows
---@field painted? number[] Boxes of the sample that are painted over: two corners and a kind for each
---@field samples? (ug.wfc_sample)[] Further samples
---@field symbols? string The characters for kinds 1, 2 and so on in layers; a dot is empty
---@field colors? number[][] Red, green and blue for each of the symbols
---@field pattern_size? integer Larger patterns copy more of the sample (cells)
---@field symmetry? integer 1 as drawn, 2 mirrored too, 4 turned, 8 turned and mirrored
---@field edge_matched? boolean Cuts the sample into tiles that meet where their sides are equal
---@field periodic? boolean Wraps both sample and output
---@field sample_wraps? boolean Wraps the sample even if the output does not
---@field ground? boolean Keeps the sample's bottom at the bottom; height then does not wrap
---@field size? number[] Two numbers or three; 48 a side if flat, and otherwise 15 (cells)
---@field cell_size? number The side of a block (m)
---@field zones? (ug.wfc_zone)[] Fixed cells, and weights by place
---@field pinned? number[] Fixed boxes: two corners and a kind for each, or -1 to free it again
---@field regrown? number[] Boxes that collapse again while the rest stays: two corners and a variant for each
---@field attempts? integer How often it starts afresh before giving up
---@field backtracks? integer Choices taken back at a conflict before its surroundings are cleared

---Cells that look everywhere like a sample, by wave function collapse
---@param properties? ug.wfc
---@return ug.wfc
function ug.wfc(properties) end

---@class ug.tile_set
---@field tiles? (ug.tile)[] Up to 255
---@field size? number|number[] Along X, Y and Z (tiles)
---@field tile_size? number|number[] From one tile to the next (m)
---@field periodic? boolean Wraps along X and Z
---@field zones? (ug.wfc_zone)[] Fixed tiles, and weights by place
---@field attempts? integer How often it starts afresh before giving up
---@field backtracks? integer Choices taken back at a conflict before its surroundings are cleared

---Models joined by their sockets, by wave function collapse
---@param properties? ug.tile_set
---@return ug.tile_set
function ug.tile_set(properties) end

---@class ug.furnished_cave
---@field cave? ug.cave|ug.automaton|false The ug.cave or ug.automaton to furnish
---@field things? (ug.furnishing)[] The kinds of thing that may be placed in the cave
---@field sample? string A .vox file or an image to learn from
---@field layers? string[] A sample as text, lowest layer first; white space parts the rows
---@field painted? number[] Boxes of the sample that are painted over: two corners and a kind for each
---@field pattern_size? integer Side of the patterns that are cut from the sample; larger ones copy more of it, and fit less often (cells)
---@field symmetry? integer Orientations of each pattern: 1 as drawn, 2 also mirrored, 4 also turned, 8 turned and mirrored
---@field density? number How crowded the cave gets: the weight of a pattern with things, where bare cave has 1
---@field clearance? number Width of the passages that things must leave open; at most 8 cells (m)
---@field pool_width? number Widest pool; a hollow that is wider than this in both directions stays dry (m)

---A cave with dripstone, water, pillars and chests
---@param properties? ug.furnished_cave
---@return ug.furnished_cave
function ug.furnished_cave(properties) end

---@class ug.terrain
---@field field? ug.Node|number The density: positive in rock, and best in metres of depth; hills without one
---@field openings? ug.Node|number The surface is left out where this field is positive, as at a dungeon's mouth
---@field cell_size? number At the finest level; a chunk is 32 cells a side (m)
---@field viewer? number|number[] Where detail is finest, until a game moves it (m)
---@field heading? number|number[] Where the viewer looks; 0 for all around
---@field clearance? number Moves the viewer aside until it has this much air; without a heading it faces the freest way (m)
---@field view? number|number[] Of the box around the viewer; it grows to whole chunks (m)
---@field levels? integer Of detail; each doubles the size of a cell
---@field detail? number A chunk in view splits when its middle is within this many of its widths
---@field detail_behind? number The same for chunks that are more than 60 degrees off the heading
---@field collision_distance? number Chunks this near the viewer have collision; a region's all do (m)
---@field origin? number|number[] The point of the field that an actor puts at its own origin (m)
---@field region? ug.group.region|boolean
---@field plants? ug.scatter|false A ug.scatter, which plants each chunk as it is built
---@field plant_levels? integer How many of the finest levels are planted
---@field rock? ug.group.rock
---@field layers? (ug.layer)[] Up to four, each over those before it
---@field planet? boolean For layers and water, up is away from the origin
---@field water? ug.group.water|boolean
---@field sky? "day"|"cave"|"space" What lies beyond the ground, and lights it
---@field fog_color? string|number|number[] And of the horizon
---@field fog_distance? number Over which fog hides two thirds (m)

---Endless ground from a field of noises and shapes
---@param properties? ug.terrain
---@return ug.terrain
function ug.terrain(properties) end

---@class ug.level
---@field version? integer Of the level format
---@field actors? (ug.actor)[] What the level places

---Several actors, each with a script, a seed, parameters and a transform
---@param properties? ug.level
---@return ug.level
function ug.level(properties) end

---@class ug.sphere
---@field rotation? number|number[] About X, Y and Z; it turns about Z first, then X, then Y (degrees)
---@field exclude? boolean Cuts its shape out of the other volumes of its list
---@field points? integer How many it holds at the start
---@field shell? number Keeps them this near its surface; 0 fills it (m)
---@field even_density? boolean Where volumes overlap, only the densest counts; false adds this one's points
---@field added_points? integer How many more appear while the tree grows
---@field adding_rounds? integer Over how many rounds the added points appear
---@field center? number|number[] Of the shape; a tree's root is at 0, 0, 0 (m)
---@field radius? number Of the shape (m)

---A ball to fill or avoid
---@param properties? ug.sphere
---@return ug.sphere
function ug.sphere(properties) end

---@class ug.cylinder
---@field rotation? number|number[] About X, Y and Z; it turns about Z first, then X, then Y (degrees)
---@field exclude? boolean Cuts its shape out of the other volumes of its list
---@field points? integer How many it holds at the start
---@field shell? number Keeps them this near its surface; 0 fills it (m)
---@field even_density? boolean Where volumes overlap, only the densest counts; false adds this one's points
---@field added_points? integer How many more appear while the tree grows
---@field adding_rounds? integer Over how many rounds the added points appear
---@field center? number|number[] Of the shape; a tree's root is at 0, 0, 0 (m)
---@field radius? number Of the shape (m)
---@field height? number Along +Y, half above the centre and half below (m)

---An upright cylinder to fill or avoid
---@param properties? ug.cylinder
---@return ug.cylinder
function ug.cylinder(properties) end

---@class ug.box
---@field rotation? number|number[] About X, Y and Z; it turns about Z first, then X, then Y (degrees)
---@field exclude? boolean Cuts its shape out of the other volumes of its list
---@field points? integer How many it holds at the start
---@field shell? number Keeps them this near its surface; 0 fills it (m)
---@field even_density? boolean Where volumes overlap, only the densest counts; false adds this one's points
---@field added_points? integer How many more appear while the tree grows
---@field adding_rounds? integer Over how many rounds the added points appear
---@field center? number|number[] Of the shape; a tree's root is at 0, 0, 0 (m)
---@field size? number|number[] From face to face, along X, Y and Z (m)

---A box to fill or avoid
---@param properties? ug.box
---@return ug.box
function ug.box(properties) end

---@class ug.cone
---@field rotation? number|number[] About X, Y and Z; it turns about Z first, then X, then Y (degrees)
---@field exclude? boolean Cuts its shape out of the other volumes of its list
---@field points? integer How many it holds at the start
---@field shell? number Keeps them this near its surface; 0 fills it (m)
---@field even_density? boolean Where volumes overlap, only the densest counts; false adds this one's points
---@field added_points? integer How many more appear while the tree grows
---@field adding_rounds? integer Over how many rounds the added points appear
---@field center? number|number[] Of the shape; a tree's root is at 0, 0, 0 (m)
---@field radius? number Of the shape (m)
---@field height? number Along +Y, half above the centre and half below (m)

---A cone, tip up, to fill or avoid
---@param properties? ug.cone
---@return ug.cone
function ug.cone(properties) end

---@class ug.ellipsoid
---@field rotation? number|number[] About X, Y and Z; it turns about Z first, then X, then Y (degrees)
---@field exclude? boolean Cuts its shape out of the other volumes of its list
---@field points? integer How many it holds at the start
---@field shell? number Keeps them this near its surface; 0 fills it (m)
---@field even_density? boolean Where volumes overlap, only the densest counts; false adds this one's points
---@field added_points? integer How many more appear while the tree grows
---@field adding_rounds? integer Over how many rounds the added points appear
---@field center? number|number[] Of the shape; a tree's root is at 0, 0, 0 (m)
---@field radii? number|number[] Along X, Y and Z (m)

---A stretched ball to fill or avoid
---@param properties? ug.ellipsoid
---@return ug.ellipsoid
function ug.ellipsoid(properties) end

---@class ug.mesh_volume
---@field rotation? number|number[] About X, Y and Z; it turns about Z first, then X, then Y (degrees)
---@field exclude? boolean Cuts its shape out of the other volumes of its list
---@field points? integer How many it holds at the start
---@field shell? number Keeps them this near its surface; 0 fills it (m)
---@field even_density? boolean Where volumes overlap, only the densest counts; false adds this one's points
---@field added_points? integer How many more appear while the tree grows
---@field adding_rounds? integer Over how many rounds the added points appear
---@field model? string|table|false A closed mesh
---@field center? number|number[] Where the model's origin goes (m)
---@field scale? number Of the model

---The inside of a model, to fill or avoid
---@param properties? ug.mesh_volume
---@return ug.mesh_volume
function ug.mesh_volume(properties) end

---@class ug.corridor
---@field from? number|number[] A place in or near the cave; the corridor starts at a wall beside it (m)
---@field to? number|number[] The same for its other end (m)
---@field from_direction? number|number[] Out of the cave at the start, taken to the nearest of X and Z; 0 picks a wall
---@field to_direction? number|number[] Out of the cave at the other end; 0 picks a wall
---@field via? number[][] Points that the middle of the corridor passes through, in order (m)
---@field width? number Width of the stock arch (m)
---@field height? number Height of the stock arch (m)
---@field profile? number[][] An outline of { right, up } points, in place of the arch (m)
---@field spacing? number Distance between rings of vertices (m)
---@field texture_size? number Length of one repeat of the texture (m)
---@field color? string|number|number[] Colour of the stone

---A passage between two places on a cave, for its list of corridors
---@param properties? ug.corridor
---@return ug.corridor
function ug.corridor(properties) end

---@class ug.place
---@field name? string For links and markers; the room's own if empty
---@field room? ug.hall|ug.rotunda|ug.crypt|ug.prefab|false What stands here; without one, the first of the dungeon's kinds
---@field position? number|number[] Of the room's origin, on its floor (m)
---@field rotation? number About +Y (degrees)

---A room placed by hand, for a dungeon's `placed`
---@param properties? ug.place
---@return ug.place
function ug.place(properties) end

---@class ug.link
---@field from? string A placed room's name, "room.door" for one of its doors, or "cave"
---@field to? string The same for the other end
---@field via? number[][] Points that the middle of the corridor passes through, in order (m)

---A corridor placed by hand, for a dungeon's `links`
---@param properties? ug.link
---@return ug.link
function ug.link(properties) end

---@class ug.hall
---@field name? string What markers call it; empty for the name of its class or file
---@field weight? number Its share of the rooms that are drawn by chance
---@field required? integer How many there must be at least
---@field size? number Scales the floor plan, but never below what doors and aisles need
---@field color? string|number|number[] Colour of walls and vaults
---@field floor_color? string|number|number[] Colour of the paving

---A tall room with a nave and aisles
---@param properties? ug.hall
---@return ug.hall
function ug.hall(properties) end

---@class ug.rotunda
---@field name? string What markers call it; empty for the name of its class or file
---@field weight? number Its share of the rooms that are drawn by chance
---@field required? integer How many there must be at least
---@field size? number Scales the floor plan, but never below what doors and aisles need
---@field color? string|number|number[] Colour of walls and vaults
---@field floor_color? string|number|number[] Colour of the paving

---A round room under a dome
---@param properties? ug.rotunda
---@return ug.rotunda
function ug.rotunda(properties) end

---@class ug.crypt
---@field name? string What markers call it; empty for the name of its class or file
---@field weight? number Its share of the rooms that are drawn by chance
---@field required? integer How many there must be at least
---@field size? number Scales the floor plan, but never below what doors and aisles need
---@field color? string|number|number[] Colour of walls and vaults
---@field floor_color? string|number|number[] Colour of the paving

---A low, pillared room with tombs
---@param properties? ug.crypt
---@return ug.crypt
function ug.crypt(properties) end

---@class ug.prefab
---@field name? string What markers call it; empty for the name of its class or file
---@field weight? number Its share of the rooms that are drawn by chance
---@field required? integer How many there must be at least
---@field model? string|table|false The room, with a mesh named dock_NAME in each doorway
---@field stand? number|number[] A free place on its floor, from which all docks can be reached (m)

---A room from a model file
---@param properties? ug.prefab
---@return ug.prefab
function ug.prefab(properties) end

---@class ug.prop
---@field name? string Of its component and its markers
---@field shape? "auto"|"torch"|"brazier"|"stalagmite"|"stalactite"|"boulder"|"crystal"|"none" A built-in shape; auto suits the place, or is none if there is a marker
---@field model? string|table|false A model, in place of the shape
---@field marker? string The kind of a marker to leave at each place, for the game to fill
---@field color? string|number|number[] Of the stone, flame or crystal, and its light; black for the shape's own
---@field light? number How far its light reaches; 0 for none, -1 for the shape's own (m)
---@field where? "corridor"|"room"|"room_floor"|"cave_floor"|"cave_wall"|"cave_ceiling"|"trail" Where it goes; room means on the walls, and trail beside the ways through a cave
---@field side? "alternate"|"both"|"left"|"right"|"floor"|"ceiling" Of a corridor
---@field spacing? number Distance between places along a corridor or trail (m)
---@field start? number Distance to the first place in a corridor (m)
---@field height? number Above the floor, on the wall of a corridor or room (m)
---@field density? number Places on a cave's floor, wall or ceiling (per m2)
---@field chance? number That a place is filled
---@field offset? number|number[] From its place, where +Z points off a wall or along a corridor (m)
---@field turn? number|number[] About X, Y and Z (degrees)
---@field turn_jitter? number|number[] The most that chance adds to the turn, either way (degrees)
---@field min_scale? number The smallest size
---@field max_scale? number The largest size

---Something that a dungeon repeats along corridors, in rooms or in its cave
---@param properties? ug.prop
---@return ug.prop
function ug.prop(properties) end

---@class ug.pin
---@field box? number[][] The pinned cells as a box: two opposite corners or one cell, counted from 0 (cells)
---@field path? number[][] The pinned cells as a path: points that are joined by straight lines (cells)
---@field radius? number Radius of the pinned path (cells)
---@field alive? boolean Holds the pinned cells as rock; otherwise they are held open

---Cells that an automaton may not change
---@param properties? ug.pin
---@return ug.pin
function ug.pin(properties) end

---@class ug.regrow
---@field box? number[][] The region to grow again, as two opposite corners counted from 0 (cells)
---@field variant? integer Seed of the region; each number grows it in another way

---A region that an automaton grows again while the rest stays
---@param properties? ug.regrow
---@return ug.regrow
function ug.regrow(properties) end

---@class ug.species
---@field script? string|table What grows the species: a script's path, or a definition such as ug.lsystem_tree
---@field model? string|table|false Model file to scatter in place of a script, such as a rock
---@field params? table<string, any> Values for the script's parameters, or for dotted property paths
---@field name? string Name of the species' components; if empty, the name of its file
---@field weight? number How common this species is, relative to the weights of the others
---@field variants? integer Number of different individuals that are grown, each from its own seed, and then instanced
---@field min_scale? number Scale of the smallest instance
---@field max_scale? number Scale of the largest instance
---@field lean? number Largest angle by which an instance tilts at random (degrees)
---@field align? number How far instances follow the slope: 0 stands them upright, 1 at right angles to the ground
---@field min_height? number Lowest ground on which anything is planted (m)
---@field max_height? number Highest ground on which anything is planted (m)
---@field max_slope? number Steepest ground on which anything is planted (degrees)

---One kind of plant or model that a scatter places
---@param properties? ug.species
---@return ug.species
function ug.species(properties) end

---@class ug.surface
---@field script? string|table What builds the surface: a script's path, or a definition such as ug.terrain
---@field model? string|table|false Model file to use as the surface in place of a script
---@field params? table<string, any> Values for the script's parameters, or for dotted property paths
---@field seed? integer Seed of the surface's script; without one it takes the scatter's seed
---@field hidden? boolean Plants on the surface but leaves its mesh out of the result, for when another actor shows it
---@field position? number|number[] Position of the surface in the scatter's space (m)
---@field rotation? number|number[] Rotation of the surface about X, Y and Z; it turns about Z first, then X, then Y (degrees)
---@field scale? number|number[] Scale of the surface: one factor, or one for each axis

---The ground on which things are scattered
---@param properties? ug.surface
---@return ug.surface
function ug.surface(properties) end

---@class ug.wfc_sample
---@field sample? string A .vox file or an image to learn from
---@field layers? string[] A sample as text, lowest layer first; white space parts the rows
---@field painted? number[] Boxes of the sample that are painted over: two corners and a kind for each

---A further sample for a collapse
---@param properties? ug.wfc_sample
---@return ug.wfc_sample
function ug.wfc_sample(properties) end

---@class ug.wfc_zone
---@field from? number|number[] Its first cell, counted from 0 (cells)
---@field to? number|number[] Its last cell (cells)
---@field kind? integer The kind of cell that it is about, 0 being empty; or a tile, counted from 1
---@field weight? number Multiplies the weight of patterns that hold the kind
---@field fixed? boolean Every cell in it must be of the kind

---A box in which a kind of cell is fixed, or more or less likely
---@param properties? ug.wfc_zone
---@return ug.wfc_zone
function ug.wfc_zone(properties) end

---@class ug.tile
---@field model? string|table|false Its origin is the middle of the tile's floor; without one the tile is empty
---@field name? string Of its component
---@field sockets? string[] Six names, toward -x, +x, -y, +y, -z and +z; equal names fit, and a+ fits a-
---@field weight? integer How common it is beside the others
---@field turns? boolean Allows quarter turns about the vertical

---One model of a tile set
---@param properties? ug.tile
---@return ug.tile
function ug.tile(properties) end

---@class ug.furnishing
---@field symbol? string Its character in the layers of the sample
---@field shape? "stalagmite"|"stalactite"|"pillar"|"chest"|"water" Its stock mesh, and how it meets the rock
---@field model? string|table|false In place of the stock mesh: 1 m each way, standing on its origin
---@field name? string Of its component; the shape's if empty
---@field color? string|number|number[] Of the stock mesh
---@field weight? number Makes it more or less common than in the sample
---@field scale? number Widens it, and also raises a chest; its cells stay the same

---One kind of thing in a furnished cave
---@param properties? ug.furnishing
---@return ug.furnishing
function ug.furnishing(properties) end

---@class ug.layer
---@field pattern? "granite"|"sandstone"|"grass"|"sand"|"gravel"|"snow" The texture that is painted
---@field color? string|number|number[] Black for the one that is natural to the pattern
---@field accent? string|number|number[] The pattern's second colour; black suits it to the first
---@field texture? string|false An image that repeats every 8 m, in place of the pattern
---@field normal_texture? string|false Its normal map, with green up
---@field min_slope? number It covers no flatter ground; undersides are steeper than 90 (degrees)
---@field max_slope? number It covers no steeper ground (degrees)
---@field where? ug.Node|number It fades in as this field goes from -1 to 1

---Grass, sand or the like over a terrain's rock
---@param properties? ug.layer
---@return ug.layer
function ug.layer(properties) end

---@class ug.actor
---@field name? string Its name in outliners and exports; the script's own if empty
---@field script? string The script that builds it
---@field seed? integer Without one, it follows from the level's seed and the actor's place in the list
---@field params? table<string, any> Values for the script's parameters, or for dotted property paths
---@field hidden? boolean Stays in the level, but is not built, drawn or exported
---@field position? number|number[] Where it stands (m)
---@field rotation? number|number[] About X, Y and Z; it turns about Z first, then X, then Y (degrees)
---@field scale? number|number[] One factor, or one for each axis

---A script, placed in a level
---@param properties? ug.actor
---@return ug.actor
function ug.actor(properties) end

---@class ug.field.perlin
---@field size? number|number[] Of the largest features; one number, or three (m)
---@field octaves? integer Layers of ever finer features
---@field roughness? number The strength of each octave beside the one before
---@field lacunarity? number How many times finer each octave is
---@field flat? boolean The same at every height, which is far quicker
---@field ridged? boolean Folds each octave into sharp crests, which reach 1
---@field variant? integer Another number gives an unrelated noise of the same size

---Smooth noise from -1 to 1
---@param properties? ug.field.perlin
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.perlin(properties) end

---@class ug.field.simplex
---@field size? number|number[] Of the largest features; one number, or three (m)
---@field octaves? integer Layers of ever finer features
---@field roughness? number The strength of each octave beside the one before
---@field lacunarity? number How many times finer each octave is
---@field flat? boolean The same at every height, which is far quicker
---@field ridged? boolean Folds each octave into sharp crests, which reach 1
---@field variant? integer Another number gives an unrelated noise of the same size

---Smooth noise from -1 to 1, rounder and livelier than Perlin's
---@param properties? ug.field.simplex
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.simplex(properties) end

---@class ug.field.worley
---@field size? number|number[] Of the largest features; one number, or three (m)
---@field octaves? integer Layers of ever finer features
---@field roughness? number The strength of each octave beside the one before
---@field lacunarity? number How many times finer each octave is
---@field flat? boolean The same at every height, which is far quicker
---@field ridged? boolean Folds each octave into sharp crests, which reach 1
---@field variant? integer Another number gives an unrelated noise of the same size
---@field edges? boolean Is -1 along the walls between cells, and not at their points

---Cells: -1 at scattered points, and up to 1 between them
---@param properties? ug.field.worley
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.worley(properties) end

---@class ug.field.plane
---@field height? number Along the normal (m)
---@field normal? number|number[] Points into the air

---Rock below a plane
---@param properties? ug.field.plane
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.plane(properties) end

---@class ug.field.sphere
---@field radius? number Of the ball (m)
---@field center? number|number[] Of the ball (m)

---A ball of rock, or a planet
---@param properties? ug.field.sphere
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.sphere(properties) end

---@class ug.field.capsule
---@field from? number|number[] One end of its line (m)
---@field to? number|number[] The other end (m)
---@field radius? number Around that line (m)

---Rock around a line: a pillar, a bridge or, subtracted, a tunnel
---@param properties? ug.field.capsule
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.capsule(properties) end

---@class ug.field.image
---@field image? string|false Lies level, its top toward -Z; its edges go on for ever
---@field width? number Along X (m)
---@field depth? number Along Z; 0 keeps the pixels square (m)
---@field center? number|number[] Of the image (m)

---A height map or a mask: 0 where the image is black, 1 where it is white
---@param properties? ug.field.image
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.image(properties) end

---@class ug.field.cave
---@field cave? ug.cave|ug.automaton|false The ug.cave or ug.automaton whose open space the field describes, without its corridors
---@field position? number|number[] Where the cave's origin lies in the field (m)
---@field seed? integer Seed of the cave; without one it takes the seed of the script
---@field centered? boolean Centres an automaton on its origin, as a dungeon does, rather than standing it there as an actor does

---Signed distance to a cave's walls, positive inside, so that a subtraction carves the cave
---@param properties? ug.field.cave
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.cave(properties) end

---@class ug.field.abs
---@field field? ug.Node|number A field

---Without its sign
---@param properties? ug.field.abs
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.abs(properties) end

---@class ug.field.min
---@field a? ug.Node|number A field or a number
---@field b? ug.Node|number Another
---@field smooth? number Rounds the crease where they differ by less than this

---The lesser of two
---@param properties? ug.field.min
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.min(properties) end

---@class ug.field.max
---@field a? ug.Node|number A field or a number
---@field b? ug.Node|number Another
---@field smooth? number Rounds the crease where they differ by less than this

---The greater of two
---@param properties? ug.field.max
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.max(properties) end

---@class ug.field.clamp
---@field field? ug.Node|number A field
---@field from? ug.Node|number Where the span starts
---@field to? ug.Node|number Where it ends

---Kept between two values
---@param properties? ug.field.clamp
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.clamp(properties) end

---@class ug.field.ramp
---@field field? ug.Node|number A field
---@field from? ug.Node|number Where the span starts
---@field to? ug.Node|number Where it ends

---Eases from 0 to 1 as a field goes from one value to another
---@param properties? ug.field.ramp
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.ramp(properties) end

---@class ug.field.blend
---@field a? ug.Node|number Where the share is 0 or less
---@field b? ug.Node|number Where it is 1 or more
---@field share? ug.Node|number Of b

---Between two fields
---@param properties? ug.field.blend
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.blend(properties) end

---@class ug.field.terrace
---@field field? ug.Node|number Such as a height
---@field step? number From one tread to the next
---@field sharpness? number 0 leaves the field as it is; 1 makes cliffs between flats

---Rises in steps
---@param properties? ug.field.terrace
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.terrace(properties) end

---@class ug.field.warp
---@field field? ug.Node|number What is moved
---@field x? ug.Node|number Metres along X
---@field y? ug.Node|number Metres along Y
---@field z? ug.Node|number Metres along Z

---Moves a field: by numbers as a whole, by noises into swirls and overhangs
---@param properties? ug.field.warp
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.warp(properties) end

---@class ug.field.union
---@field a? ug.Node|number A field or a number
---@field b? ug.Node|number Another
---@field smooth? number Rounds the crease where they differ by less than this

---The rock of both
---@param properties? ug.field.union
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.union(properties) end

---@class ug.field.intersection
---@field a? ug.Node|number A field or a number
---@field b? ug.Node|number Another
---@field smooth? number Rounds the crease where they differ by less than this

---The rock that both have
---@param properties? ug.field.intersection
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.intersection(properties) end

---@class ug.field.subtraction
---@field a? ug.Node|number A field or a number
---@field b? ug.Node|number Another
---@field smooth? number Rounds the crease where they differ by less than this

---The rock of a, with b carved out of it
---@param properties? ug.field.subtraction
---@return ug.Node
---@overload fun(...: any): ug.Node
function ug.field.subtraction(properties) end

---@class ug.group.bark
---@field pattern? "furrowed"|"plated"|"papery"|"scaly"|"smooth"|"ringed"|"weathered" The relief and markings
---@field color? string|number|number[] The main colour; black for the pattern's own
---@field accent? string|number|number[] The colour of lichen and marks; black for the pattern's own
---@field texture? string|false A tiling image, in place of the pattern
---@field normal_texture? string|false A tiling normal map, with green pointing up
---@field texture_size? number Length of one repeat of the texture (m)
---@field sides? number[] Of the trunk, then at most at each depth of branch; the last holds for the rest
---@field reduction? number How far the bark may stray from a branch's curve to save rings (of the height)
---@field buttress? number How deeply the foot of the trunk divides into roots

---@class ug.group.foliage
---@field enabled? boolean False leaves the wood bare
---@field kind? "sprigs"|"leaves"|"needles"|"fronds" Cards of whole twigs, single leaves, tufts along the twigs, or arching fronds
---@field shape? "ovate"|"lobed"|"toothed"|"heart"|"lance"|"needles"|"spray"|"pinnate"|"fern"|"blossom"|"berries" The kind of leaf, flower or fruit
---@field color? string|number|number[] The main colour; black for the shape's own
---@field accent? string|number|number[] The colour that some leaves and tips tend to; black to follow the main one
---@field texture? string|false An image with alpha and the stem at the bottom centre, in place of the shape
---@field model? string|table|false Takes the place of each card; its stem is its origin, and it points along +Y
---@field count? integer Along the twigs of the grown tree; every tip has one in any case
---@field size? number The length of each; 0 takes a share of the tree's height (m)
---@field aspect? number Length over width; 0 takes 3.5 for fronds and 1 for the rest
---@field variation? number Of the size, either way
---@field reach? number How far back from its tip a twig bears leaves (of the height)
---@field angle? number Away from the twig; needles take half of it (degrees)
---@field droop? number At 1 leaves hang straight down, and fronds arch the most
---@field roundness? number How far normals follow the crown, not the card
---@field crossed? boolean Two cards for each sprig or tuft; single ones lie level

---@class ug.group.blossoms
---@field enabled? boolean Whether the tree bears any
---@field count? integer Along the twigs of the grown tree
---@field size? number The length of each cluster (m)
---@field model? string|table|false Takes the place of each cluster; its stem is its origin, and it points along +Y
---@field color? string|number|number[] Of the petals

---@class ug.group.fruit
---@field enabled? boolean Whether the tree bears any
---@field count? integer Along the twigs of the grown tree
---@field size? number The length of each cluster (m)
---@field model? string|table|false Takes the place of each cluster; its stem is its origin, and it points along +Y
---@field color? string|number|number[] Of the skin

---@class ug.group.corridor
---@field width? number Width of the stock arch (m)
---@field height? number Height of the stock arch (m)
---@field profile? number[][] An outline of { right, up } points, in place of the arch (m)
---@field spacing? number Distance between rings of vertices (m)
---@field texture_size? number Length of one repeat of the texture (m)
---@field color? string|number|number[] Colour of the stone

---@class ug.group.walker
---@field radius? number Half its width (m)
---@field height? number The headroom that it needs (m)
---@field step? number The highest ledge that it steps up (m)
---@field slope? number The steepest floor that it climbs (degrees)

---@class ug.group.region
---@field enabled? boolean Build this box at one level, in place of the view
---@field from? number|number[] Its lowest corner; the box grows to whole chunks (m)
---@field size? number|number[] Of the box (m)
---@field level? integer Each level doubles the size of a cell

---@class ug.group.rock
---@field pattern? "granite"|"sandstone"|"grass"|"sand"|"gravel"|"snow" The texture that is painted
---@field color? string|number|number[] Black for the one that is natural to the pattern
---@field accent? string|number|number[] The pattern's second colour; black suits it to the first
---@field texture? string|false An image that repeats every 8 m, in place of the pattern
---@field normal_texture? string|false Its normal map, with green up

---@class ug.group.water
---@field enabled? boolean Fills what is low with water
---@field level? number Its height, or on a planet its radius (m)
---@field color? string|number|number[] Where it is deep
