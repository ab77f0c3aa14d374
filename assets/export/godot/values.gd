@tool
extends RefCounted
## The numbers that formulas use and the uniforms that shaders do, for one view of one viewport.

const Description := preload("description.gd")
const BLOCK_BYTES := 4096
const LONGEST_STEP_S := 0.1
const FROM_GODOTS_CLIP := Projection(Vector4(1, 0, 0, 0), Vector4(0, -1, 0, 0), Vector4(0, 0, -2, 0), Vector4(0, 0, 1, 1))

var formulas := Description.new()
## Of the frame.
var numbers: Dictionary = Description.EXPORTED.numbers.duplicate()
## For each technique: those, and its own parameters and constants.
var stages: Array[Dictionary] = []
## A frame is one draw, which stands for the whole aperture.
var uniforms: Dictionary = {"draw_radius": 1.0, "draw_weight": 1.0, "draw_count": 1, "frame_exposure": 1.0}
var block := PackedByteArray()

var _focus: float = 0.0
var _frames: int = 0
var _seconds: float = 1.0 / 60.0
var _last_us: int = 0
var _clip_from_world: Projection


func _init() -> void:
	block.resize(BLOCK_BYTES)
	for stage: Dictionary in Description.EXPORTED.stages:
		stages.append({})
	uniforms.lens_shutter = numbers["lens.shutter"]


## A name with a dot is the formulas', and shaders have it with an underscore.
func _give(name: String, value: float) -> void:
	if numbers.has(name):
		numbers[name] = value
	uniforms[name.replace(".", "_")] = value


func follow_time() -> void:
	var now := Time.get_ticks_usec()
	if _frames > 0:
		_seconds = maxf((now - _last_us) * 1e-6, 1e-6)
	_last_us = now
	_give("frame.seconds", _seconds)
	_give("frame.time", uniforms.get("frame_time", -_seconds) + _seconds)
	_give("frame.number", _frames % (1 << 24))
	_frames += 1


## [param godots] has reversed depth, and y down.
func follow_camera(godots: Projection, world: Transform3D, size: Vector2i) -> void:
	var inverse := godots.inverse()
	var projection := FROM_GODOTS_CLIP * godots
	_give("frame.width", size.x)
	_give("frame.height", size.y)
	_give("camera.near", -(inverse.z.z + inverse.w.z) / (inverse.z.w + inverse.w.w))
	_give("camera.far", minf(absf(inverse.w.z / inverse.w.w), 1e9))
	uniforms.frame_size = Vector2(size)
	uniforms.metres_from_depth = Vector4(inverse.z.z, inverse.z.w, inverse.w.z, inverse.w.w)

	var half := Vector2(1.0 / projection.x.x, 1.0 / projection.y.y)
	var middle := Vector2(projection.z.x, projection.z.y) * half
	var first := world.basis * Vector3(middle.x - half.x, middle.y - half.y, -1.0)
	var across := world.basis.x * 2.0 * half.x
	var up := world.basis.y * 2.0 * half.y
	uniforms.half_extent = half
	uniforms.camera_corner_rays = Projection(_ray(first), _ray(first + across), _ray(first + up), _ray(first + across + up))
	uniforms.ray_from_uv = Projection(_ray(across), _ray(up), _ray(first), Vector4.ZERO)
	uniforms.camera_position = world.origin
	uniforms.eye = world.origin
	uniforms.camera_view = Projection(world.affine_inverse())
	uniforms.camera_projection = projection
	var clip_from_world: Projection = projection * uniforms.camera_view
	uniforms.last_clip_from_world = _clip_from_world if _frames > 1 else clip_from_world
	_clip_from_world = clip_from_world


static func _ray(direction: Vector3) -> Vector4:
	return Vector4(direction.x, direction.y, direction.z, 0.0)


## Call [method follow_camera] first.
func follow_lens(lens: Dictionary, world: Transform3D) -> void:
	var wanted: float = -(world.affine_inverse() * (lens.point as Vector3)).z if lens.follows else lens.focus
	wanted = clampf(wanted, uniforms.camera_near, 1e9)
	var left := 0.0  # of the way there, in 1 / z, with which blur goes
	if lens.follows and _focus > 0.0 and lens.focus_seconds > 0.0:
		left = (wanted / _focus - 1.0) * exp(-3.0 * minf(_seconds, LONGEST_STEP_S) / lens.focus_seconds)
	_focus = wanted / (1.0 + left) if absf(left) > 2e-3 else wanted

	var magnification: float = 0.5 / uniforms.half_extent.y
	var focal_length: float = lens.focal_length if lens.focal_length > 0.0 else lens.sensor_height * magnification
	var fstop := maxf(lens.fstop, 0.01)
	var blur := focal_length / 1000.0 / (2.0 * fstop) * magnification / _focus
	_give("lens.focus", _focus)
	_give("lens.fstop", fstop)
	_give("lens.focal_length", focal_length)
	_give("lens.sensor_height", focal_length / magnification)
	_give("lens.blur", blur)
	_give("lens.blur_px", blur * uniforms.frame_size.y)
	_give("lens.blades", mini(lens.blades, 16) if lens.blades >= 3 else 0)
	_give("lens.squeeze", maxf(lens.squeeze, 0.01))
	_give("lens.rotation", lens.rotation)
	uniforms.lens_rotation = deg_to_rad(lens.rotation)


## Works out one technique's parameters and constants, and fills [member block] for its passes.
func follow_parameters(index: int, given: Dictionary) -> void:
	var stage: Dictionary = Description.EXPORTED.stages[index]
	var v := stages[index]
	v.merge(numbers, true)
	v.LENS_HAS_BLADES = uniforms.lens_blades >= 3
	for named: Dictionary in stage.formulas:
		var own: Variant = given.get(named.get("key"))
		var number: float = formulas.call(named.formula, v, 0.0, 0.0) if own == null and named.has("formula") else named.get("value", NAN)
		if named.has("key"):
			var parameter: Dictionary = stage.parameters[named.key]
			if not is_finite(number):
				number = _number_of(parameter, parameter.default if own == null else own)
			number = _allowed(parameter, number)
		v[named.name] = number
		uniforms["u_" + named.name] = (own as Color).srgb_to_linear() if own is Color else number
	for member: Array in Description.EXPORTED.uniforms:
		_encode(uniforms.get(member[0], 0.0), member[1], member[2])


static func _number_of(parameter: Dictionary, value: Variant) -> float:
	if parameter.type == "choice":
		return parameter.choices.find(value if value in parameter.choices else parameter.default)
	return 0.0 if parameter.type == "color" else float(value)


static func _allowed(parameter: Dictionary, number: float) -> float:
	if parameter.type == "flag":
		return float(number != 0.0)
	if parameter.type == "choice":
		return clampf(roundf(number), 0.0, parameter.choices.size() - 1)
	var low: float = -INF if parameter.limits[0] == null else parameter.limits[0]
	var high: float = INF if parameter.limits[1] == null else parameter.limits[1]
	return clampf(roundf(number) if parameter.type == "integer" else number, low, high)


func _encode(value: Variant, type: String, offset: int) -> void:
	if value is Projection:
		for column in int(type[3]):
			_encode(value[column], "vec4", offset + 16 * column)
	elif type == "int" and (value is float or value is int):
		block.encode_s32(offset, int(value))
	elif value is float or value is int:
		block.encode_float(offset, value)
	else:
		for i in 2 if value is Vector2 else 3 if value is Vector3 else 4:
			block.encode_float(offset + 4 * i, value[i])
