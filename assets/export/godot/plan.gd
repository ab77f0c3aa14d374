@tool
extends RefCounted
## One view's draws, worked out. It is made again only when a size, a count or a switch changes.
## Its textures belong to the viewport, which frees them when it is resized or closed.

const Description := preload("description.gd")
const Device := preload("device.gd")
const EXPORTED := Description.EXPORTED
const MOST_REPEATS := 1024
const COARSEST_LEVEL := 30
const MOST_SPRITES := 1 << 24
const LONGEST_SIDE := 16384
const DEPTHS_GRID := Vector2i(64, 48)
const USAGE := (RenderingDevice.TEXTURE_USAGE_SAMPLING_BIT | RenderingDevice.TEXTURE_USAGE_COLOR_ATTACHMENT_BIT
		| RenderingDevice.TEXTURE_USAGE_CAN_COPY_FROM_BIT | RenderingDevice.TEXTURE_USAGE_CAN_COPY_TO_BIT)


class Draw:
	var framebuffer: RID
	var pipelines: Array[RID]  # one for each case
	var uniform_sets: Array[RID]
	var push_constants := PackedByteArray()
	var vertices: int = 3
	var clears := PackedColorArray()


var draws: Array[Draw] = []
## Each is a texture, the one that keeps it for the next frame, and their size.
var histories: Array[Array] = []
## Empty unless a formula uses the frame's depths.
var depths: RID
## Why it cannot run.
var problem: String
## Whether a pass wants the last frame, and has had to start without.
var lacks_history: bool = false
var texture_names: Dictionary = {}

var _device: Device
var _buffers: RenderSceneBuffersRD
var _context: StringName
var _block: RID


## For each technique's passes, a list of their repeats: each has the level, the size, the sprites, and what each read picks.
static func shape_of(formulas: Description, stages: Array[Dictionary]) -> Array:
	var shape := []
	for index in stages.size():
		var v := stages[index]
		var passes := []
		for one: Dictionary in EXPORTED.stages[index].passes:
			passes.append(_repeats_of(formulas, one, v))
		var switches := [v.LENS_HAS_BLADES]
		for named: Dictionary in EXPORTED.stages[index].formulas:
			if named.has("key") and EXPORTED.stages[index].parameters[named.key].type in ["flag", "choice"]:
				switches.append(v[named.name])
		shape.append([passes, switches])
	return shape


static func _repeats_of(formulas: Description, one: Dictionary, v: Dictionary) -> Array:
	var count := func(formula: StringName, low: int, high: int, repeat: int = 0, level: int = 0) -> int:
		return Description.whole(formulas.call(formula, v, repeat, level), low, high)
	if one.has("when") and formulas.call(one["when"], v, 0.0, 0.0) == 0.0:
		return []
	var first: int = count.call(one.levels[0], 0, COARSEST_LEVEL) if one.has("levels") else 0
	var last: int = count.call(one.levels[1], 0, COARSEST_LEVEL) if one.has("levels") else 0
	var repeats := []
	for repeat: int in count.call(one.repeat, 0, MOST_REPEATS) if one.has("repeat") else absi(last - first) + 1:
		var level := first + (-repeat if last < first else repeat)
		var picks := []
		for read: Dictionary in one.reads:
			picks.append(count.call(read.repeat, -1, MOST_REPEATS, repeat, level) if read.has("repeat") else -1)
		repeats.append({
			"level": level, "picks": picks,
			"size": Vector2i(count.call(one.width, 1, LONGEST_SIDE, repeat, level), count.call(one.height, 1, LONGEST_SIDE, repeat, level)),
			"sprites": count.call(one.sprites, 0, MOST_SPRITES, repeat, level) if one.has("sprites") else 0,
		})
	return repeats


func _init(device: Device, buffers: RenderSceneBuffersRD, context: StringName, view: int, shape: Array, stages: Array[Dictionary]) -> void:
	_device = device
	_buffers = buffers
	_context = context
	var frame := _take(view)
	var taken: RID = frame.color
	for index in shape.size():
		_block = device.blocks[index]
		frame.merge({"opaque": frame.color, "ambient": frame.color}, true)
		var written := {}
		for place: int in shape[index][0].size():
			_add_pass("%d %d" % [index, place], EXPORTED.stages[index].passes[place], shape[index][0][place], stages[index],
					frame.merged(device.fixed[index]), written)
		for key: String in EXPORTED.stages[index].shared:
			if written.has(EXPORTED.stages[index].shared[key]):
				frame[key] = written[EXPORTED.stages[index].shared[key]].latest
		frame.color = written.result.latest if written.has("result") else frame.color
	if frame.color != taken:
		_add_own(EXPORTED.give, {"AS_SCREEN_COLOR": EXPORTED.givesScreenColor}, [frame.color], [buffers.get_color_layer(view)],
				buffers.get_internal_size(), Device.Blend.KEEP_ALPHA)
	elif not depths.is_valid() and histories.is_empty():
		draws.clear()  # there is nothing to blur
	_buffers = null  # so that the viewport can go


func _take(view: int) -> Dictionary:
	var size := _buffers.get_internal_size()
	var samples := 1 << _buffers.get_msaa_3d()
	var color := _texture("color", "rgba16f", size)
	var depth := _texture("depth", "r32f", size)
	var frame := {"color": color, "depth": depth, "transparent_depth": depth}
	_block = _device.blocks[0]
	_add_own(EXPORTED.take, {"SAMPLES": samples, "AS_SCREEN_COLOR": EXPORTED.takesScreenColor},
			[_buffers.get_color_layer(view), _buffers.get_depth_layer(view, samples > 1)], [color, depth], size)
	for rebuilt: Array in [["rebuildNormals", "normal"], ["rebuildMotion", "motion"]]:
		if EXPORTED.has(rebuilt[0]):
			frame[rebuilt[1]] = _texture(rebuilt[1], "rgba16f", size)
			_add_own(EXPORTED.get(rebuilt[0]), {}, [depth, depth, depth, depth], [frame[rebuilt[1]]], size)
	if EXPORTED.has("sampleDepths"):
		depths = _texture("depths", "rg32f", DEPTHS_GRID)
		_add_own(EXPORTED.get("sampleDepths"), {}, [color, depth], [depths], DEPTHS_GRID)
	return frame


func _texture(purpose: String, format: String, size: Vector2i, mips: int = 1) -> RID:
	var name := "%s %s %s %d" % [purpose, format, size, mips]
	texture_names[name] = true
	return _buffers.create_texture(_context, name, Device.FORMATS[format], USAGE, RenderingDevice.TEXTURE_SAMPLES_1, size, 1, mips, true, false)


## [param written] has each buffer of the technique so far: its latest texture, and that of each level or repeat.
func _add_pass(place: String, one: Dictionary, repeats: Array, v: Dictionary, frame: Dictionary, written: Dictionary) -> void:
	var last_frame := _add_histories(place, one, repeats)
	for repeat in repeats.size():
		var size: Vector2i = repeats[repeat].size
		var reads: Array[RID] = []
		for index: int in one.reads.size():
			reads.append(_find(one.reads[index], repeats[repeat].picks[index], frame, written, last_frame))
		if problem:
			return
		var targets: Array[RID] = []
		var pyramids: Array[Array] = []
		for write: Dictionary in one.writes:
			var purpose := "%s %s %d" % [place, write.name, repeat if one.keepsRepeats else repeat % 2]
			var mips := 1 + Description.whole(Description.log2(maxi(size.x, size.y)), 0, COARSEST_LEVEL) if write.mips else 1
			var texture := _texture(purpose, write.format, size, mips)
			var levels: Array[RID] = []
			for level in mips:
				levels.append(_buffers.get_texture_slice(_context, "%s %s %s %d" % [purpose, write.format, size, mips], 0, level, 1, 1))
			targets.append(levels[0])
			pyramids.append(levels)
			written.get_or_add(write.name, {}).merge({"latest": texture, repeats[repeat].level: texture}, true)
		var programs: Array[RID] = []
		for which: int in one.cases if one.cases > 0 and "const int CASE" in one.fragment else 1:
			programs.append(_device.shader(one.vertex, one.fragment, v.merged({"CASE": which}, true) if one.cases > 0 else v))
		var draw := _add(programs, reads, targets, size, Device.Blend.ADD if one.has("sprites") else Device.Blend.REPLACE)
		draw.push_constants.encode_s32(8, repeats[repeat].level)
		draw.push_constants.encode_s32(12, repeat)
		if one.has("sprites"):
			draw.vertices = 6 * repeats[repeat].sprites
			draw.clears.resize(targets.size())
			draw.clears.fill(Color(0, 0, 0, 0))
		for levels in pyramids:
			for level in range(1, levels.size()):
				_add_own(EXPORTED.halve, {}, [levels[level - 1]], [levels[level]], (size / (1 << level)).maxi(1))
	for name: String in last_frame:
		histories.append([written[name].latest, last_frame[name].texture, repeats.back().size])


## Gives, by name, the buffers that the pass reads from the last frame.
func _add_histories(place: String, one: Dictionary, repeats: Array) -> Dictionary:
	var kept := {}
	for write: Dictionary in one.writes if repeats else []:
		if one.reads.any(func(read: Dictionary) -> bool: return read.has("lastFrame") and read.buffers[0] == write.name):
			var purpose := "%s last %s" % [place, write.name]
			var is_filled := _buffers.has_texture(_context, "%s %s %s 1" % [purpose, write.format, repeats.back().size])
			kept[write.name] = {"texture": _texture(purpose, write.format, repeats.back().size), "is_filled": is_filled}
			lacks_history = lacks_history or not is_filled
	return kept


## The first of the read's buffers that has been written.
func _find(read: Dictionary, pick: int, frame: Dictionary, written: Dictionary, last_frame: Dictionary) -> RID:
	for index: int in read.buffers.size():
		var name: String = read.buffers[index]
		if index == 0 and read.has("lastFrame"):
			if last_frame[name].is_filled:
				return last_frame[name].texture
		elif index == 0 and read.has("repeat"):
			if written.get(name, {}).has(pick):
				return written[name][pick]
		elif written.has(name) or frame.has(name):
			return written[name].latest if written.has(name) else frame[name]
	problem = "a pass reads %s, which no pass has written" % read.buffers.back()
	return RID()


func _add_own(fragment: String, constants: Dictionary, reads: Array[RID], targets: Array[RID], size: Vector2i,
		blend: Device.Blend = Device.Blend.REPLACE) -> void:
	_add([_device.shader(EXPORTED.fullScreen, fragment, constants)], reads, targets, size, blend)


func _add(programs: Array[RID], reads: Array[RID], targets: Array[RID], size: Vector2i, blend: Device.Blend) -> Draw:
	var draw := Draw.new()
	draw.push_constants = PackedFloat32Array([size.x, size.y, 0.0, 0.0]).to_byte_array()
	if problem or programs.has(RID()):
		problem = problem if problem else "a shader does not compile on this device"
		return draw
	draw.framebuffer = FramebufferCacheRD.get_cache_multipass(targets, [], 1)
	var bindings := _device.bindings(_block, reads)
	for program in programs:
		draw.pipelines.append(_device.pipeline(program, draw.framebuffer, targets.size(), blend))
		draw.uniform_sets.append(UniformSetCacheRD.get_cache(program, 0, bindings))
	draws.append(draw)
	return draw
