@tool
extends RefCounted
## What all viewports share: shaders, pipelines, samplers, and textures that never change. It frees them all as it goes.

const Description := preload("description.gd")
const BLOCK_BINDING := 63
const FORMATS := {
	"rgba16f": RenderingDevice.DATA_FORMAT_R16G16B16A16_SFLOAT, "rgba32f": RenderingDevice.DATA_FORMAT_R32G32B32A32_SFLOAT,
	"rg16f": RenderingDevice.DATA_FORMAT_R16G16_SFLOAT, "rg32f": RenderingDevice.DATA_FORMAT_R32G32_SFLOAT,
	"r16f": RenderingDevice.DATA_FORMAT_R16_SFLOAT, "r32f": RenderingDevice.DATA_FORMAT_R32_SFLOAT,
	"rgba8": RenderingDevice.DATA_FORMAT_R8G8B8A8_UNORM, "rg8": RenderingDevice.DATA_FORMAT_R8G8_UNORM,
	"r8": RenderingDevice.DATA_FORMAT_R8_UNORM, "r11f_g11f_b10f": RenderingDevice.DATA_FORMAT_B10G11R11_UFLOAT_PACK32,
	"r32i": RenderingDevice.DATA_FORMAT_R32_SINT, "r32ui": RenderingDevice.DATA_FORMAT_R32_UINT,
	"rgba32i": RenderingDevice.DATA_FORMAT_R32G32B32A32_SINT, "rgba32ui": RenderingDevice.DATA_FORMAT_R32G32B32A32_UINT,
}

enum Blend { REPLACE, ADD, KEEP_ALPHA }

var rd := RenderingServer.get_rendering_device()
## For each technique, the buffer of its uniforms.
var blocks: Array[RID] = []
## For each technique, by name: its files, and stand-ins for what only doflab's own renderer has.
var fixed: Array[Dictionary] = []

var _owned: Array[RID] = []
var _linear: RID
var _nearest: RID
var _constant := RegEx.create_from_string("(?m)^const (bool|int) (?|u_(\\w+)|([A-Z_]+)) = \\w+;$")
var _switches: Dictionary = {}  # by a shader's text, its constants
var _shaders: Dictionary = {}  # by their texts and the constants' values
var _pipelines: Dictionary = {}


func _init() -> void:
	_linear = _sampler(RenderingDevice.SAMPLER_FILTER_LINEAR)
	_nearest = _sampler(RenderingDevice.SAMPLER_FILTER_NEAREST)
	var clear := _picture(PackedFloat32Array([0, 0, 0, 0]).to_byte_array(), 1, 1, false)
	var white := _picture(PackedFloat32Array([1, 1, 0, 1]).to_byte_array(), 1, 1, false)
	for stage: Dictionary in Description.EXPORTED.stages:
		blocks.append(_own(rd.uniform_buffer_create(4096)))
		var textures := {"motion": clear, "transparent": clear, "warp": clear, "fringes": clear,
				"aperture_part": white, "aperture_mask": white, "barrel": white, "escapes": white}
		for file: Dictionary in stage.files:
			textures[file.name] = _picture(Marshalls.base64_to_raw(file.floats), file.width, file.height, file.isTable)
		fixed.append(textures)


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		for rid in _owned:  # a shader takes its pipelines with it
			RenderingServer.call_on_render_thread(rd.free_rid.bind(rid))


func _own(rid: RID) -> RID:
	if rid.is_valid():
		_owned.append(rid)
	return rid


func _sampler(filter: RenderingDevice.SamplerFilter) -> RID:
	var state := RDSamplerState.new()
	state.mag_filter = filter
	state.min_filter = filter
	state.mip_filter = filter
	return _own(rd.sampler_create(state))


func _picture(floats: PackedByteArray, width: int, height: int, keeps_precision: bool) -> RID:
	var image := Image.create_from_data(width, height, false, Image.FORMAT_RGBAF, floats)
	if not keeps_precision:
		image.convert(Image.FORMAT_RGBAH)
	var format := RDTextureFormat.new()
	format.format = FORMATS.rgba32f if keeps_precision else FORMATS.rgba16f
	format.width = width
	format.height = height
	format.usage_bits = RenderingDevice.TEXTURE_USAGE_SAMPLING_BIT | RenderingDevice.TEXTURE_USAGE_CAN_UPDATE_BIT
	return _own(rd.texture_create(format, RDTextureView.new(), [image.get_data()]))


## Switches, choices and the case are constants of a shader, which is compiled again for each of their values.
func shader(vertex: String, fragment: String, constants: Dictionary) -> RID:
	var key: Array = [vertex, fragment]
	for text: String in [vertex, fragment]:
		if not _switches.has(text):
			_switches[text] = _constant.search_all(text)
		for line: RegExMatch in _switches[text]:
			key.append(constants.get(line.get_string(2)))
	if not _shaders.has(key):
		var source := RDShaderSource.new()
		source.source_vertex = _filled_in(vertex, constants)
		source.source_fragment = _filled_in(fragment, constants)
		if constants.get("SAMPLES", 1) > 1:
			source.source_fragment = source.source_fragment.replace("sampler2D depth", "sampler2DMS depth")
		_shaders[key] = _own(rd.shader_create_from_spirv(rd.shader_compile_spirv_from_source(source)))
	return _shaders[key]


func _filled_in(text: String, constants: Dictionary) -> String:
	var filled := text
	for line: RegExMatch in _switches[text]:
		var value: Variant = constants.get(line.get_string(2))
		if value != null:
			var spelt := str(bool(value)) if line.get_string(1) == "bool" else str(int(value))
			filled = filled.replace(line.get_string(), "%s= %s;" % [line.get_string().get_slice("=", 0), spelt])
	return filled


func pipeline(program: RID, framebuffer: RID, targets: int, blend: Blend) -> RID:
	var format := rd.framebuffer_get_format(framebuffer)
	var key: Array = [program, format, blend]
	if not _pipelines.has(key):
		var attachment := RDPipelineColorBlendStateAttachment.new()
		attachment.enable_blend = blend == Blend.ADD
		attachment.write_a = blend != Blend.KEEP_ALPHA
		for factor: String in ["src_color", "dst_color", "src_alpha", "dst_alpha"]:
			attachment.set(factor + "_blend_factor", RenderingDevice.BLEND_FACTOR_ONE)
		var blending := RDPipelineColorBlendState.new()
		for target in targets:
			blending.attachments.append(attachment)
		_pipelines[key] = rd.render_pipeline_create(program, format, RenderingDevice.INVALID_FORMAT_ID,
				RenderingDevice.RENDER_PRIMITIVE_TRIANGLES, RDPipelineRasterizationState.new(), RDPipelineMultisampleState.new(),
				RDPipelineDepthStencilState.new(), blending)
	return _pipelines[key]


## Reads are bilinear, where the device can filter the format, and clamp to the edge.
func bindings(block: RID, textures: Array[RID]) -> Array[RDUniform]:
	var all: Array[RDUniform] = []
	for texture in textures:
		var filters := rd.sampler_is_format_supported_for_filter(rd.texture_get_format(texture).format, RenderingDevice.SAMPLER_FILTER_LINEAR)
		all.append(_binding(RenderingDevice.UNIFORM_TYPE_SAMPLER_WITH_TEXTURE, all.size(), [_linear if filters else _nearest, texture]))
	all.append(_binding(RenderingDevice.UNIFORM_TYPE_UNIFORM_BUFFER, BLOCK_BINDING, [block]))
	return all


static func _binding(type: RenderingDevice.UniformType, number: int, ids: Array[RID]) -> RDUniform:
	var made := RDUniform.new()
	made.uniform_type = type
	made.binding = number
	for id in ids:
		made.add_id(id)
	return made
