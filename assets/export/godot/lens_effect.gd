@tool
extends CompositorEffect
## A thin lens, and the technique that runs behind it. It works in linear light, before Godot's glow and tone map.

const Description := preload("description.gd")
const Runner := preload("runner.gd")
const LENS: Dictionary = Description.EXPORTED.lens

## The depth that is sharp, along the view axis.
@export_range(0.05, 100.0, 0.001, "or_greater", "exp", "suffix:m") var focus: float = LENS.focus
## The f-number. Halving it doubles the blur.
@export_range(0.5, 22.0, 0.01, "or_greater", "or_less", "exp") var fstop: float = LENS.fstop
## A full-frame camera's is 24. The focal length follows from it and from the camera's field of view.
@export_range(4.0, 70.0, 0.1, "or_greater", "suffix:mm") var sensor_height: float = LENS.sensorHeight

@export_group("Follow")
## Give it the camera's own attributes. They then decide focus, f-number and focal length, and Godot's blur is kept off.
@export var attributes: CameraAttributesPhysical
## The focus follows the first Node3D in this group.
@export var focus_group: StringName
## About how long the focus takes to reach that node.
@export_range(0.0, 3.0, 0.01, "or_greater", "suffix:s") var focus_seconds: float = 0.3

@export_group("Aperture")
## Its sides. Under 3 it is round.
@export_range(0, 16) var blades: int = int(LENS.blades)
## Of the blades.
@export_range(-180.0, 180.0, 0.1, "degrees") var rotation: float = LENS.rotation
## Its height over its width.
@export_range(0.5, 2.0, 0.01) var squeeze: float = LENS.squeeze

## For scripts: the focus follows this node, in place of [member focus_group].
var focus_node: Node3D

static var _has_said_why: bool = false
var _runner: Runner
var _silenced: CameraAttributesPhysical
var _lens: Dictionary = {}
var _parameters: Dictionary = {}
var _lock := Mutex.new()  # over those two, since rendering may have a thread of its own


func _init() -> void:
	effect_callback_type = EFFECT_CALLBACK_TYPE_POST_TRANSPARENT
	access_resolved_color = true
	if RenderingServer.get_rendering_device():
		RenderingServer.frame_pre_draw.connect(_note_settings)
	else:
		_say_once("needs the Forward+ or the Mobile renderer")


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE and _silenced:
		_silenced.frustum_focus_distance = _silenced.frustum_focus_distance


static func _say_once(why: String) -> void:
	if not _has_said_why:
		push_warning("%s %s, and leaves the picture alone." % [Description.EXPORTED.title, why])
	_has_said_why = true


func _give_parameters(_into: Dictionary) -> void:
	pass


## The scene tree may be read only here, on the main thread.
func _note_settings() -> void:
	_silence(attributes if enabled else null)
	var node := focus_node if is_instance_valid(focus_node) else null
	var tree := Engine.get_main_loop() as SceneTree
	if not node and focus_group and tree:
		node = tree.get_first_node_in_group(focus_group) as Node3D
	_lock.lock()
	_lens.focus = attributes.frustum_focus_distance if attributes else focus
	_lens.fstop = attributes.exposure_aperture if attributes else fstop
	_lens.focal_length = attributes.frustum_focal_length if attributes else 0.0
	_lens.sensor_height = sensor_height
	_lens.blades = blades
	_lens.rotation = rotation
	_lens.squeeze = squeeze
	_lens.follows = node != null and node.is_inside_tree()
	_lens.point = node.global_position if _lens.follows else Vector3.ZERO
	_lens.focus_seconds = focus_seconds
	_give_parameters(_parameters)
	_lock.unlock()


## Physical attributes switch Godot's blur on whenever one of them is set.
func _silence(wanted: CameraAttributesPhysical) -> void:
	if _silenced and _silenced != wanted:
		_silenced.frustum_focus_distance = _silenced.frustum_focus_distance
	_silenced = wanted
	if wanted:
		RenderingServer.camera_attributes_set_dof_blur(wanted.get_rid(), false, 0.0, 0.0, false, 0.0, 0.0, 0.0)


func _render_callback(_type: int, data: RenderData) -> void:
	var buffers := data.get_render_scene_buffers() as RenderSceneBuffersRD
	if not buffers or _lens.is_empty():
		return
	if data.get_render_scene_data().get_cam_projection().is_orthogonal():
		_say_once("needs a camera with perspective")
		return
	if not _runner:
		_runner = Runner.new()
	_lock.lock()
	_runner.run(buffers, data.get_render_scene_data(), _lens, _parameters)
	_lock.unlock()
