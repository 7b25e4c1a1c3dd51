/* SPDX-License-Identifier: GPL-2.0 */
/* Sequences of frames, drawn here or recorded from a real program. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <stdbool.h>
#include <stdio.h>

#include "canvas.h"

/**
 * struct workload - A sequence, at its present frame
 * @screen: The frame.
 * @damage: The bounding box of what the program says that it changed.
 * @flips: The program flips whole buffers and says nothing, so @damage is all.
 * @warm_up: The frame only sets the scene, and is not to be measured.
 * @frame: Its number, from 0.
 * @scene: What draws the frames, or NULL for a recording.
 * @backdrop: The scene's picture that stays, if it has one.
 * @sprite: The scene's picture that moves.
 * @recording: The file being replayed.
 */
struct workload {
	struct canvas screen;
	struct area damage;
	bool flips;
	bool warm_up;
	int frame;
	const struct scene *scene;
	struct canvas backdrop;
	struct canvas sprite;
	FILE *recording;
};

/**
 * struct scene - A synthetic workload
 * @name: As given on command lines.
 * @draw: Turns the last frame into this one, and narrows the damage if it can.
 * @warm_up: Frames before the measured ones.
 * @frames: Measured frames.
 * @flips: See &workload.flips.
 */
struct scene {
	const char *name;
	void (*draw)(struct workload *load);
	int warm_up;
	int frames;
	bool flips;
};

/* Ends with an entry that has no name. */
extern const struct scene scenes[];

/* @name is a scene's, or the path of a recording. These exit on any error. */
void workload_open(struct workload *load, const char *name, int width, int height);
bool workload_next(struct workload *load);
void workload_close(struct workload *load);

#endif
