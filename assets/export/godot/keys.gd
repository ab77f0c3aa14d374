extends Node
## Lets an AnimationPlayer key the effect. Make it a child of the Camera3D or WorldEnvironment that has the compositor.
##
## A track's path cannot lead into an array, which is where a compositor keeps its effects. It can lead through here.

const Effect := preload("effect.gd")

## The one in the parent's compositor. Open it here, and its properties have keys.
@export_custom(PROPERTY_HINT_RESOURCE_TYPE, "CompositorEffect", PROPERTY_USAGE_EDITOR) var effect: CompositorEffect:
	get:
		var compositor := get_parent().get("compositor") as Compositor if get_parent() else null
		for one: CompositorEffect in compositor.compositor_effects if compositor else []:
			if one is Effect:
				return one
		return null


func _get_configuration_warnings() -> PackedStringArray:
	return [] if effect else ["Its parent must be the Camera3D or WorldEnvironment whose compositor has the effect."]
