// SPDX-License-Identifier: GPL-2.0
/* dri/N/ops in debugfs: what each kind of op has drawn, and what it is taken to cost. */

#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "bte_core.h"

const char *const bte_op_names[BTE_OP_COUNT] = {
	[BTE_OP_FILL] = "fill",
	[BTE_OP_COPY] = "copy",
	[BTE_OP_UPLOAD] = "upload",
	[BTE_OP_READ] = "read",
	[BTE_OP_EXPAND] = "expand",
	[BTE_OP_EXPAND_TRANSPARENT] = "expand-transparent",
	[BTE_OP_COPY_KEYED] = "copy-keyed",
	[BTE_OP_COMBINE] = "combine",
	[BTE_OP_UPLOAD_ROP] = "upload-rop",
	[BTE_OP_UPLOAD_KEYED] = "upload-keyed",
	[BTE_OP_UPLOAD_BLEND] = "upload-blend",
	[BTE_OP_PATTERN] = "pattern",
	[BTE_OP_PATTERN_KEYED] = "pattern-keyed",
	[BTE_OP_EXPAND_RAM] = "expand-ram",
	[BTE_OP_EXPAND_RAM_TRANSPARENT] = "expand-ram-transparent",
	[BTE_OP_BLEND] = "blend",
	[BTE_OP_BLEND_ARGB] = "blend-argb",
	[BTE_OP_BLEND_INDEXED] = "blend-indexed",
	[BTE_OP_LOAD_FLASH] = "load-flash",
	[BTE_OP_LINE] = "line",
	[BTE_OP_TRIANGLE] = "triangle",
	[BTE_OP_RECTANGLE] = "rectangle",
	[BTE_OP_ROUNDED_RECTANGLE] = "rounded-rectangle",
	[BTE_OP_ELLIPSE] = "ellipse",
	[BTE_OP_ARC] = "arc",
	[BTE_OP_TEXT] = "text",
	[BTE_OP_GLYPHS] = "glyphs",
	[BTE_OP_TEXT_CURSOR] = "text-cursor",
};

static int bte_debugfs_ops(struct seq_file *file, void *unused)
{
	struct drm_info_node *node = file->private;
	struct bte_device *bte = to_bte(node->minor->dev);
	int index;

	if (!drm_dev_enter(&bte->drm, &index))
		return -ENODEV;

	seq_printf(file, "%-22s %6s %10s %14s %14s %9s\n", "op", "usable", "count", "pixels",
		   "bytes", "ps/pixel");
	bte_bus_lock(bte->bus);
	for (int type = 0; type < BTE_OP_COUNT; type++) {
		const struct bte_op_stats *stats = &bte->op_stats[type];

		seq_printf(file, "%-22s %6s %10llu %14llu %14llu %9u\n", bte_op_names[type],
			   bte->caps.ops & BIT(type) ? "yes" : "no", stats->count, stats->pixels,
			   stats->bytes, bte->costs.pixel_ps[type]);
	}
	bte_bus_unlock(bte->bus);

	drm_dev_exit(index);
	return 0;
}

void bte_debugfs_init(struct drm_minor *minor)
{
	static const struct drm_info_list files[] = { { "ops", bte_debugfs_ops } };

	drm_debugfs_create_files(files, ARRAY_SIZE(files), minor->debugfs_root, minor);
	bte_diagnose_init(minor);
}
