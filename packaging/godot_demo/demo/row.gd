@tool
extends Node3D
## A row of balls before small lights. While the game runs, the subject moves along it, and the focus follows.

const BALLS := 7

var _seconds: float = 0.0


func _ready() -> void:
	for i in BALLS:
		_add_ball(_place_of(i), 0.07, Color.from_hsv(float(i) / BALLS, 0.6, 0.9), 0.0)
	for i in 24:
		_add_ball(Vector3(i * 0.4 - 4.6, 1.4 + 0.7 * sin(i * 1.3), -12.0), 0.03, Color.from_hsv(0.1 * (i % 3), 0.6, 1.0), 40.0)


func _process(delta: float) -> void:
	if not Engine.is_editor_hint():
		_seconds += delta
		($Subject as Node3D).position = _place_of(int(2.0 + _seconds / 1.5) % BALLS)


func _place_of(ball: int) -> Vector3:
	return Vector3(ball * 0.16 - 0.26, 0.0, -0.8 - 0.3 * ball)


func _add_ball(place: Vector3, radius: float, color: Color, glow: float) -> void:
	var material := StandardMaterial3D.new()
	material.albedo_color = color
	material.roughness = 0.25
	material.emission_enabled = glow > 0.0
	material.emission = color
	material.emission_energy_multiplier = glow
	var sphere := SphereMesh.new()
	sphere.radius = radius
	sphere.height = 2.0 * radius
	sphere.material = material
	var ball := MeshInstance3D.new()
	ball.mesh = sphere
	ball.position = place
	add_child(ball)
