@tool
extends RefCounted
## How much the lens blurs what the frame shows, for formulas that use the names of [code]depths[/code].
## It reads a small picture back without waiting, so they are a few frames old.

const FRAMES_BETWEEN_READS := 8

var _points := PackedFloat32Array()  # each has a depth, and how much detail is round it
var _frames_to_wait: int = 0
var _last_read: RID
var _measured_focus: float = 0.0


func ask(rd: RenderingDevice, texture: RID) -> void:
	_frames_to_wait -= 1
	if _frames_to_wait <= 0 or texture != _last_read:
		_frames_to_wait = FRAMES_BETWEEN_READS
		_last_read = texture
		# A lambda would keep this alive, and a method would be missed once it has gone.
		rd.texture_get_data_async(texture, 0, _receive.bind(weakref(self)))


static func _receive(bytes: PackedByteArray, asker: WeakRef) -> void:
	if asker.get_ref():
		asker.get_ref()._points = bytes.to_float32_array()
		asker.get_ref()._measured_focus = 0.0


## Sets those names, in multiples of the blur at infinity. It is doflab's renderer/optics/depth_spread.cpp again.
func measure(numbers: Dictionary, uniforms: Dictionary) -> void:
	var focus: float = uniforms.lens_focus
	if _points.is_empty() or absf(focus - _measured_focus) < 0.02 * focus:
		return
	_measured_focus = focus
	var count := _points.size() >> 1
	var far: float = 0.999 * uniforms.camera_far
	var blurs := PackedFloat32Array()
	for i in count:
		var z := _points[2 * i]
		blurs.append(1.0 if z >= far and focus < z / 10.0 else 1.0 - focus / z)  # the sky stands for infinity
	# A speck on the lens must not decide, but a quarter of the frame may.
	var sorted := blurs.duplicate()
	sorted.sort()
	var most := maxf(8.0, -sorted[count - 1 - floori(0.75 * (count - 1))])
	var most_widest := maxf(most, 0.1 / maxf(uniforms.lens_blur, 1e-20))
	# Each is a weighted sum and its weight. A trace of the default keeps a side with nothing in it defined.
	var behind := Vector2(1e-9, 1e-9)
	var in_front := Vector2(1e-12, 1e-12)
	var high := 1e-9
	var high_weight := 1e-9
	var mean := 0.0
	var mean_square := 0.0
	for i in count:
		var blur := minf(absf(blurs[i]), most)
		var weighted := Vector2(blur, 1.0) * _points[2 * i + 1] * minf(blur, 1.0)
		mean += signf(blurs[i]) * blur / count
		mean_square += blur * blur / count
		if blurs[i] < 0.0:
			in_front += weighted
		else:
			behind += weighted
		var bounded := minf(absf(blurs[i]), most_widest)
		high += bounded ** 9
		high_weight += bounded ** 8
	var near_share := in_front.y / (in_front.y + behind.y)
	numbers["depths.typical"] = maxf(lerpf(behind.x / behind.y, in_front.x / in_front.y, near_share ** 4), 0.02)
	numbers["depths.near_share"] = near_share
	numbers["depths.variety"] = minf(sqrt(maxf(mean_square - mean * mean, 0.0)) / 0.15, 1.0)
	numbers["depths.widest"] = maxf(high / high_weight, 1.0)
