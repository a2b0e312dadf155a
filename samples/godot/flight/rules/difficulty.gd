class_name Difficulty
extends Resource
## What a difficulty changes. main.tscn holds the three of them.

@export var title: String
## This is the parameter of terrain/canyon.lua that brings the walls closer.
@export_range(2, 9) var narrowness: float = 4.0
## The bike cruises at half of this, in metres a second.
@export var top_speed: float = 46.0

@export_group("Drill")
## A tunnel has this radius, in metres.
@export var drill_radius: float = 7.0
## A tunnel closes again after this many seconds.
@export var drill_seconds: float = 10.0
@export var max_drills: int = 3

@export_group("Turn booster")
## The booster multiplies the rate of turning by this.
@export var boost_factor: float = 2.0
## A full booster lasts this many seconds.
@export var boost_seconds: float = 3.0
## An empty booster is full again after this many seconds of rest.
@export var recharge_seconds: float = 10.0
