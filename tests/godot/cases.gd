extends SceneTree
## Tries the exported effects in a running game. tools/check_godot.py starts it, and gives a function's name after "--".

const Layered := preload("res://addons/doflab/layered/effect.gd")
const Keys := preload("res://addons/doflab/layered/keys.gd")
const SIZE := Vector2i(320, 180)


func _initialize():
	await call(OS.get_cmdline_user_args()[0])
	print("The end")
	quit()


func check(holds, what):
	if not holds:
		push_error(what)


func frames(count):
	for frame in count:
		await RenderingServer.frame_post_draw


## The bottom half is a card at 1 m, and the top half one at 2 m. Both end in the middle of the frame.
func cards(effect, size = SIZE):
	var viewport := SubViewport.new()
	viewport.size = size
	viewport.own_world_3d = true
	viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	for place in [Vector3(0.5, -0.5, -1), Vector3(0.5, 0.5, -2)]:
		var card := MeshInstance3D.new()
		card.mesh = QuadMesh.new()
		card.mesh.material = StandardMaterial3D.new()
		card.mesh.material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
		card.position = place
		viewport.add_child(card)
	var camera := Camera3D.new()
	camera.fov = rad_to_deg(2 * atan(12 / 50.0))
	camera.environment = Environment.new()
	camera.environment.background_mode = Environment.BG_COLOR
	camera.compositor = Compositor.new()
	camera.compositor.compositor_effects = [effect] if effect else []
	viewport.add_child(camera)
	root.add_child(viewport)
	return viewport


## At 180 rows, it blurs the card that is out of focus by a radius of 9.4 px.
func with_lens(effect):
	effect.focus = 2.0
	effect.fstop = 0.5
	effect.sensor_height = 24.0
	effect.blades = 0
	return effect


## The widths of the near and the far card's edge, from 10 % to 90 % of the light, in pixels of a frame of 180 rows.
func edges(viewport):
	var image: Image = viewport.get_texture().get_image()
	return [0.8, 0.2].map(func(down):
		var row := range(image.get_width() * 0.7).map(func(x): return image.get_pixel(x, image.get_height() * down).srgb_to_linear().g)
		return row.filter(func(light): return light > 0.1 and light < 0.9).size() * 180.0 / image.get_height())


func expect(viewport, what, blurred = 0, sharp_px = 2):
	await frames(10)
	var widths = edges(viewport)
	print(what, ": ", widths)
	check(widths[blurred] >= 10 and widths[blurred] <= 16 and widths[1 - blurred] <= sharp_px, "%s: the edges are %s" % [what, widths])


func in_a_game():
	var effect = with_lens(Layered.new())
	var viewport = cards(effect)
	await expect(viewport, "plain")
	viewport.msaa_3d = Viewport.MSAA_4X
	await expect(viewport, "multisampled")
	viewport.msaa_3d = Viewport.MSAA_DISABLED
	viewport.scaling_3d_scale = 0.5
	await expect(viewport, "at half the resolution", 0, 3)
	if RenderingServer.get_current_rendering_method() == "forward_plus":
		viewport.scaling_3d_mode = Viewport.SCALING_3D_MODE_FSR2
		await expect(viewport, "with FSR 2", 0, 3)
		viewport.scaling_3d_mode = Viewport.SCALING_3D_MODE_BILINEAR
		viewport.scaling_3d_scale = 1.0
		viewport.use_taa = true
		await expect(viewport, "with temporal anti-aliasing")
		viewport.use_taa = false
	viewport.scaling_3d_scale = 1.0
	var other = cards(effect, Vector2i(431, 255))
	viewport.size = Vector2i(8, 8)
	await frames(2)
	viewport.size = SIZE
	await expect(viewport, "resized")
	await expect(other, "in a second viewport")
	other.free()

	viewport.get_child(0).add_to_group("subject")
	effect.focus_group = "subject"
	effect.focus_seconds = 0.0
	await expect(viewport, "following a node", 1)
	effect.focus_group = ""
	var plain: PackedByteArray = await picture(viewport)
	effect.layered_quality = "low"
	check(await picture(viewport) != plain, "a parameter has no effect")
	effect.layered_quality = "medium"

	await animated(viewport)
	effect.focus = 2.0

	var attributes := CameraAttributesPhysical.new()
	attributes.frustum_focal_length = 50.0
	attributes.frustum_focus_distance = 2.0
	attributes.exposure_aperture = 0.5
	effect.fstop = 16.0
	effect.attributes = attributes
	viewport.get_camera_3d().attributes = attributes
	await expect(viewport, "following the camera's attributes", 0, 0)
	await frees_all()


func animated(viewport):
	var keys = Keys.new()
	keys.name = "Keys"
	viewport.get_camera_3d().add_child(keys)
	var rack := Animation.new()
	rack.track_set_path(rack.add_track(Animation.TYPE_VALUE), "Keys:effect:focus")
	rack.track_insert_key(0, 0.0, 2.0)
	rack.track_insert_key(0, 0.01, 1.0)
	var library := AnimationLibrary.new()
	library.add_animation("rack", rack)
	var player := AnimationPlayer.new()
	viewport.get_camera_3d().add_child(player)
	player.add_animation_library("", library)
	player.play("rack")
	await expect(viewport, "with a keyed focus", 1)
	player.free()
	keys.free()


func picture(viewport):
	await frames(4)
	return viewport.get_texture().get_image().get_data()


func frees_all():
	var device := RenderingServer.get_rendering_device()
	var held := func(): return [device.get_memory_usage(RenderingDevice.MEMORY_TEXTURES), Performance.get_monitor(Performance.OBJECT_COUNT)]
	# Each await is an object too.
	var holds_as := func(then): return held.call()[0] == then[0] and absf(held.call()[1] - then[1]) <= 2
	var viewport = cards(null)
	var compositor: Compositor = viewport.get_camera_3d().compositor
	await frames(6)
	var before = held.call()
	compositor.compositor_effects = [with_lens(Layered.new())]
	await frames(6)
	var running = held.call()
	for frame in 10:
		compositor.compositor_effects[0].focus += 0.01
		await frames(1)
		check(holds_as.call(running), "a frame has allocated: %s, then %s" % [running, held.call()])
	compositor.compositor_effects = []
	await frames(6)
	check(holds_as.call(before) and running[0] > before[0], "it leaves %s, where there was %s" % [held.call(), before])


func where_it_cannot_run():
	var viewports = [cards(with_lens(Layered.new())), cards(with_lens(Layered.new())), cards(null)]
	check(await picture(viewports[0]) == await picture(viewports[2]), "the picture has changed")


## Each of the other exports changes a picture whose camera moves, with no error.
func the_others():
	for folder in DirAccess.get_directories_at("res://addons/doflab"):
		var viewports = [cards(with_lens(load("res://addons/doflab/%s/effect.gd" % folder).new())), cards(null)]
		await frames(1)
		for frame in 6:
			for viewport in viewports:
				viewport.get_camera_3d().position.x += 0.01
			await frames(1)
		var images = viewports.map(func(viewport): return viewport.get_texture().get_image())
		var metrics: Dictionary = images[0].compute_image_metrics(images[1], false)
		print(folder, ": ", metrics)
		check(metrics.max > 4 and images[0].get_pixel(240, 140).get_luminance() > 0.2, folder + " leaves the picture alone, or black")
		for viewport in viewports:
			viewport.free()


## Prints what each blur adds to a frame of the demo at 1280×720, timed in turns.
func benchmark():
	var viewport := SubViewport.new()
	viewport.size = Vector2i(1280, 720)
	viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	viewport.add_child(load("res://demo/demo.tscn").instantiate())
	viewport.own_world_3d = true
	root.add_child(viewport)
	await frames(2)
	viewport.get_node("Demo/Row").set_process(false)
	var effect = viewport.get_node("Demo/WorldEnvironment").compositor.compositor_effects[0]
	var godots := CameraAttributesPractical.new()
	godots.dof_blur_far_distance = 1.6
	godots.dof_blur_near_distance = 1.2
	viewport.get_camera_3d().attributes = godots
	var times := {"none": [], "layered": [], "godot": []}
	for turn in 7:
		for name in times:
			effect.enabled = name == "layered"
			godots.dof_blur_far_enabled = name == "godot"
			godots.dof_blur_near_enabled = name == "godot"
			await frames(2)
			viewport.get_texture().get_image().save_png("res://%s.png" % name)
			var began := Time.get_ticks_usec()
			await frames(4)
			viewport.get_texture().get_image()
			times[name].append((Time.get_ticks_usec() - began) / 4000.0)
	for name in times:
		times[name].sort()
	var added := func(name): return times[name][3] - times.none[3]
	print("layered adds %.0f ms, %.2f times Godot's own depth of field" % [added.call("layered"), added.call("layered") / added.call("godot")])
