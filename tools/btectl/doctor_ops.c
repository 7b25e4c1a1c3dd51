// SPDX-License-Identifier: GPL-2.0
/* Whether the engine draws what it is told to. */
#include <string.h>

#include "doctor.h"

#define PATCH_SIDE 16

static void op_has_failed(const char *op, const char *how)
{
	report_problem("%s %s: check the supply and the compatible, and send in the report", op,
		       how);
}

struct verdicts {
	unsigned int passed;
	unsigned int unchecked;
	unsigned int untried;
};

static void note_verdict(const char *op, const char *verdict, void *data)
{
	struct verdicts *count = data;

	if (!strcmp(verdict, "passed"))
		count->passed++;
	else if (!strcmp(verdict, "unchecked"))
		count->unchecked++;
	else if (!strcmp(verdict, "untried"))
		count->untried++;
	else
		op_has_failed(op, verdict);
}

/* Runs an upload alone, or a fill or a copy after it. Returns what went wrong, or NULL. */
static const char *try_op(struct bte_device *device, struct bte_surface *surface,
			  enum drm_bte_op_type type)
{
	const struct bte_rect patch = { 0, 0, PATCH_SIDE, PATCH_SIDE };
	const struct bte_rect from = { 2, 9, 11, 5 }, to = { 3, 1, 11, 5 };
	uint32_t expected[PATCH_SIDE][PATCH_SIDE], found[PATCH_SIDE][PATCH_SIDE];
	const uint32_t color = 0xff00ff;
	int ret;

	for (int i = 0; i < PATCH_SIDE * PATCH_SIDE; i++)
		expected[i / PATCH_SIDE][i % PATCH_SIDE] = pure_color();
	ret = bte_upload(surface, patch, DRM_FORMAT_XRGB8888, expected, sizeof(*expected));

	if (type == DRM_BTE_OP_FILL)
		ret = ret ?: bte_fill(surface, to, color);
	if (type == DRM_BTE_OP_COPY)
		ret = ret ?: bte_copy(surface, to.x, to.y, surface, from, DRM_BTE_ROP_COPY);
	for (int y = 0; y < to.height && type != DRM_BTE_OP_UPLOAD; y++)
		for (int x = 0; x < to.width; x++)
			expected[to.y + y][to.x + x] =
				type == DRM_BTE_OP_FILL ? color : expected[from.y + y][from.x + x];

	if (ret || bte_finish(device) ||
	    bte_read(surface, patch, DRM_FORMAT_XRGB8888, found, sizeof(*found)))
		return "does not finish";
	for (int i = 0; i < PATCH_SIDE * PATCH_SIDE; i++)
		if ((found[i / PATCH_SIDE][i % PATCH_SIDE] ^
		     expected[i / PATCH_SIDE][i % PATCH_SIDE]) & 0xffffff)
			return "draws wrongly now";
	return NULL;
}

static void recheck_op(struct bte_device *device, enum drm_bte_op_type type)
{
	struct bte_surface *surface;
	const char *fault;

	if (!(bte_info(device)->ops >> type & 1))
		return;
	surface = bte_surface_create(device, 0, 0, 0);
	fault = surface ? try_op(device, surface, type) : bte_error();
	report_finding("", "%s %s", bte_op_name(type), fault ?: "reads back right");
	if (fault)
		op_has_failed(bte_op_name(type), fault);
	bte_surface_destroy(surface);
}

/* The driver has read every op back at probe. The three that all else needs are run again. */
void check_ops(struct bte_device *device)
{
	struct verdicts count = { };

	if (driver_verdicts(note_verdict, &count))
		report_finding("ops",
			       "%u passed the self-check at probe, %u in use unchecked, %u off",
			       count.passed, count.unchecked, count.untried);
	else
		report_finding("ops", "the result of the self-check at probe is not known");
	if (count.untried)
		report_hint("for the ops that are off, wire reset-gpios and reads, %s",
			    "or try bte.unproven_ops=1");
	if (!can_read(device))
		return;
	recheck_op(device, DRM_BTE_OP_UPLOAD);
	recheck_op(device, DRM_BTE_OP_FILL);
	recheck_op(device, DRM_BTE_OP_COPY);
}
