// SPDX-License-Identifier: GPL-2.0
/*
 * A display that writes each update to a file, so that the benchmark can give the
 * same frames of a real program to every driver. It takes the damage as the
 * kernel's MIPI DBI drivers do: one bounding box.
 */
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>

#include "recording.h"

#define REFRESH_US	16667

static ushort width = 800, height = 480;
module_param(width, ushort, 0444);
MODULE_PARM_DESC(width, "Of the screen, in pixels");
module_param(height, ushort, 0444);
MODULE_PARM_DESC(height, "Of the screen, in pixels");

static char *path = "";
module_param(path, charp, 0444);
MODULE_PARM_DESC(path, "The file to write");

static bool warm_up = true;
module_param(warm_up, bool, 0644);
MODULE_PARM_DESC(warm_up, "Mark updates as setting the scene, not to be measured");

struct recorder {
	struct drm_device drm;
	struct drm_simple_display_pipe pipe;
	struct drm_connector connector;
	struct file *file;
};

static void recorder_write(struct recorder *recorder, const void *data, size_t bytes)
{
	ssize_t written = kernel_write(recorder->file, data, bytes, &recorder->file->f_pos);

	WARN_ONCE(written != bytes, "cannot write %s: %zd\n", path, written);
}

static void recorder_update(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old)
{
	struct recorder *recorder = container_of(pipe, struct recorder, pipe);
	struct drm_plane_state *state = pipe->plane.state;
	const u8 *pixels = to_drm_shadow_plane_state(state)->data[0].vaddr;
	struct recorded_update update;
	struct drm_rect rect;

	if (!pipe->crtc.state->active || !drm_atomic_helper_damage_merged(old, state, &rect))
		return;

	update = (struct recorded_update){
		width, height, rect.x1 - (state->src.x1 >> 16), rect.y1 - (state->src.y1 >> 16),
		drm_rect_width(&rect), drm_rect_height(&rect), warm_up ? RECORDING_WARM_UP : 0,
	};
	recorder_write(recorder, &update, sizeof(update));
	for (int y = rect.y1; y < rect.y2; y++)
		recorder_write(recorder, pixels + y * state->fb->pitches[0] + rect.x1 * sizeof(u32),
			       update.width * sizeof(u32));
	usleep_range(REFRESH_US, REFRESH_US + 100);
}

static const struct drm_simple_display_pipe_funcs recorder_pipe_funcs = {
	.update = recorder_update,
	DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS,
};

static int recorder_get_modes(struct drm_connector *connector)
{
	/* Programs pace themselves by the refresh rate, and work out their fonts' size. */
	struct drm_display_mode mode = {
		DRM_MODE_INIT(60, width, height, width * 254 / 960, height * 254 / 960)
	};

	return drm_connector_helper_get_modes_fixed(connector, &mode);
}

static const struct drm_connector_helper_funcs recorder_connector_helper_funcs = {
	.get_modes = recorder_get_modes,
};

static const struct drm_connector_funcs recorder_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs recorder_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(recorder_fops);

static const struct drm_driver recorder_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &recorder_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	.name = "tft-recorder",
	.desc = "Records updates",
	.major = 1,
};

static int recorder_init_kms(struct recorder *recorder)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &recorder->drm;
	int err;

	err = drmm_mode_config_init(drm);
	if (err)
		return err;
	drm->mode_config.funcs = &recorder_mode_config_funcs;
	drm->mode_config.max_width = width;
	drm->mode_config.max_height = height;
	drm->mode_config.preferred_depth = 24;

	drm_connector_helper_add(&recorder->connector, &recorder_connector_helper_funcs);
	err = drm_connector_init(drm, &recorder->connector, &recorder_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (err)
		return err;
	err = drm_simple_display_pipe_init(drm, &recorder->pipe, &recorder_pipe_funcs, formats,
					   ARRAY_SIZE(formats), NULL, &recorder->connector);
	if (err)
		return err;
	drm_plane_enable_fb_damage_clips(&recorder->pipe.plane);
	drm_mode_config_reset(drm);
	return 0;
}

static void recorder_close(void *file)
{
	filp_close(file, NULL);
}

static int recorder_probe(struct platform_device *pdev)
{
	struct recorder *recorder;
	int err;

	recorder = devm_drm_dev_alloc(&pdev->dev, &recorder_driver, struct recorder, drm);
	if (IS_ERR(recorder))
		return PTR_ERR(recorder);

	recorder->file = filp_open(path, O_WRONLY | O_CREAT | O_TRUNC | O_LARGEFILE, 0644);
	if (IS_ERR(recorder->file))
		return dev_err_probe(&pdev->dev, PTR_ERR(recorder->file), "cannot create '%s'\n",
				     path);
	err = devm_add_action_or_reset(&pdev->dev, recorder_close, recorder->file) ?:
	      recorder_init_kms(recorder) ?: drm_dev_register(&recorder->drm, 0);
	if (!err)
		drm_fbdev_shmem_setup(&recorder->drm, 32);
	return err;
}

static struct platform_driver recorder_platform_driver = {
	.driver.name = "tft-recorder",
};

/* There is no exit: a recording ends with the rig. */
static int __init recorder_init(void)
{
	return PTR_ERR_OR_ZERO(platform_create_bundle(&recorder_platform_driver, recorder_probe,
						      NULL, 0, NULL, 0));
}
module_init(recorder_init);

MODULE_DESCRIPTION("Display that records its updates, for the benchmark");
MODULE_LICENSE("GPL");
