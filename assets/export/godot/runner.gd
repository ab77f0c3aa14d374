@tool
extends RefCounted
## Runs the passes on each viewport that has the effect. Only the rendering thread calls it.

const Depths := preload("depths.gd")
const Device := preload("device.gd")
const Plan := preload("plan.gd")
const Values := preload("values.gd")


## What one eye of one viewport keeps from frame to frame.
class View:
	var buffers: WeakRef
	var context: StringName
	var values := Values.new()
	var depths := Depths.new()
	var plan: Plan
	var color: RID  # Godot's, which is another whenever the viewport has dropped its textures
	var planned_for: int  # the hash of the numbers
	var shape: Array
	var texture_names: Dictionary = {}


var _device := Device.new()
var _views: Dictionary = {}


func _notification(what: int) -> void:
	if what != NOTIFICATION_PREDELETE:
		return
	for view: View in _views.values():
		var buffers: RenderSceneBuffersRD = view.buffers.get_ref()
		if buffers:
			RenderingServer.call_on_render_thread(buffers.clear_context.bind(view.context))


func run(buffers: RenderSceneBuffersRD, scene: RenderSceneData, lens: Dictionary, parameters: Dictionary) -> void:
	for eye in buffers.get_view_count():
		var view := _view_of(buffers, eye)
		var values := view.values
		var world := scene.get_cam_transform().translated_local(scene.get_view_eye_offset(eye))
		if view.color != buffers.get_color_layer(eye):
			view.color = buffers.get_color_layer(eye)
			view.plan = null
			view.texture_names.clear()
			var format := _device.rd.texture_get_format(view.color).format
			values.uniforms.stored_light = 0.5 if format == RenderingDevice.DATA_FORMAT_A2B10G10R10_UNORM_PACK32 else 1.0
		values.follow_time()
		values.follow_camera(scene.get_view_projection(eye), world, buffers.get_internal_size())
		values.follow_lens(lens, world)
		view.depths.measure(values.numbers, values.uniforms)
		for index in values.stages.size():
			values.follow_parameters(index, parameters)
			_device.rd.buffer_update(_device.blocks[index], 0, values.block.size(), values.block)
		_update_plan(view, buffers, eye)
		if not view.plan.problem:
			_draw(view)


func _view_of(buffers: RenderSceneBuffersRD, eye: int) -> View:
	var key := Vector3i(buffers.get_instance_id() >> 32, buffers.get_instance_id(), eye)
	if not _views.has(key):
		for old: Vector3i in _views.keys():
			if not _views[old].buffers.get_ref():
				_views.erase(old)
		var made := View.new()
		made.buffers = weakref(buffers)
		made.context = "doflab %d %d" % [get_instance_id(), eye]
		_views[key] = made
	return _views[key]


func _update_plan(view: View, buffers: RenderSceneBuffersRD, eye: int) -> void:
	var is_stale := not view.plan or view.plan.lacks_history
	if not is_stale and view.planned_for == view.values.stages.hash():
		return
	view.planned_for = view.values.stages.hash()
	var shape := Plan.shape_of(view.values.formulas, view.values.stages)
	if not is_stale and shape == view.shape:
		return
	view.shape = shape
	# A parameter may decide a pass's size, and textures of old sizes must not pile up.
	if view.plan and view.texture_names.size() > 2 * view.plan.texture_names.size() + 100:
		buffers.clear_context(view.context)
		view.texture_names.clear()
	var former_problem := view.plan.problem if view.plan else ""
	view.plan = Plan.new(_device, buffers, view.context, eye, shape, view.values.stages)
	view.texture_names.merge(view.plan.texture_names)
	if view.plan.problem and view.plan.problem != former_problem:
		push_error("%s leaves the picture alone: %s." % [Plan.EXPORTED.title, view.plan.problem])


func _draw(view: View) -> void:
	var rd := _device.rd
	for draw in view.plan.draws:
		var start := RenderingDevice.DRAW_CLEAR_COLOR_ALL if draw.clears else RenderingDevice.DRAW_DEFAULT_ALL
		var list := rd.draw_list_begin(draw.framebuffer, start, draw.clears)
		for which in draw.pipelines.size() if draw.vertices > 0 else 0:
			rd.draw_list_bind_render_pipeline(list, draw.pipelines[which])
			rd.draw_list_bind_uniform_set(list, draw.uniform_sets[which], 0)
			rd.draw_list_set_push_constant(list, draw.push_constants, draw.push_constants.size())
			rd.draw_list_draw(list, false, 1, draw.vertices)
		rd.draw_list_end()
	for history in view.plan.histories:
		rd.texture_copy(history[0], history[1], Vector3.ZERO, Vector3.ZERO, Vector3(history[2].x, history[2].y, 1), 0, 0, 0, 0)
	if view.plan.depths.is_valid():
		view.depths.ask(rd, view.plan.depths)
