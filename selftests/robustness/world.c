// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <kselftest.h>
#include <stdio.h>
#include <string.h>

#include "world.h"

void world_fail_at(struct world *world, unsigned int transfer)
{
	if (world->fault)
		model_at_transfer(transfer, world->fault);
}

void world_mend(struct world *world)
{
	world_fail_at(world, 0);
	/* With the plug went the power. */
	if (model_option("unplugged"))
		model_stimulate("brownout", "1");
	model_set_option("unplugged", 0);
	model_set_option("irq-lost", 0);
	model_set_option("irq-stuck", 0);
}

void world_open(struct world *world)
{
	struct stage *stage = &world->stage;

	world->binding = binding_find();
	stage_open(stage);
	world->client = (struct client){ stage->kms, stage->info, stage->format, stage->mask };
	model_settle();
}

bool world_update(struct world *world)
{
	struct stage *stage = &world->stage;
	struct sheet *sheet = &stage->background;
	struct rect all = picture_rect(sheet->picture);
	struct picture *part = picture_crop(sheet->picture, (struct rect){ 0, 0, 96, 64 });

	picture_paste(sheet->picture, 8, 4, part);
	free(part);
	picture_fill(sheet->picture, rect_random(all, 100, &stage->rng), rng_color(&stage->rng));
	picture_noise(sheet->picture, (struct rect){ 0, 0, 40, 20 }, &stage->rng);
	kms_buffer_draw(&sheet->buffer, sheet->picture);
	return !kms_show(&stage->kms, sheet->buffer.fb);
}

bool next_update_is_right(struct world *world)
{
	return world_update(world) && stage_shows(&world->stage, NULL, 0, 0);
}

bool world_modeset(struct world *world)
{
	const struct kms *kms = &world->stage.kms;

	return !kms_commit_property(kms, kms->crtc, "ACTIVE", 0) &&
	       !kms_commit_property(kms, kms->crtc, "ACTIVE", 1);
}

bool fence_is_honest(const struct client *client, const struct surface *surface,
		     struct rect area, int result)
{
	if (result)
		return result == -EIO || result == -ESTALE;
	return surface_reads_right(client, surface, area);
}

bool world_submit(struct world *world)
{
	struct rect patch = { 5, 7, 40, 20 };
	struct client *client = &world->client;
	struct rng *rng = &world->stage.rng;
	struct drm_bte_op ops[3];
	struct surface surface;
	unsigned int left;
	bool honest;
	int ret;

	ret = surface_create_cheapest(client, &surface);
	if (ret)
		return ret == -EIO;

	ops[0] = op_upload_noise(&surface, patch, 0, rng);
	ops[1] = op_copy(&surface, 8, 9, &surface, patch, DRM_BTE_ROP_XOR);
	ops[2] = op_fill(&surface, (struct rect){ 1, 1, 9, 9 }, rng_color(rng));
	ret = client_draw(client, ops, ARRAY_SIZE(ops));
	op_free(&ops[0]);

	left = model_transfers_to_event();
	world_fail_at(world, 0);
	/* An engine that sticks in the last transfers does so after the drawing. */
	if (!ret && !left && !strcmp(world->fault, "engine-stuck"))
		ret = surface_try_read(client, &surface);
	honest = fence_is_honest(client, &surface, patch, ret);
	world_fail_at(world, left);
	surface_destroy(client, &surface);
	return honest;
}

static bool offers_the_same(const struct drm_bte_info *before, const struct drm_bte_info *after)
{
	if (after->ops == before->ops && after->features == before->features &&
	    after->ram_size == before->ram_size)
		return true;
	printf("# ops %llx, features %llx and %u bytes became %llx, %llx and %u\n", before->ops,
	       before->features, before->ram_size, after->ops, after->features, after->ram_size);
	return false;
}

bool world_has_lost_nothing(const struct world *world)
{
	struct drm_bte_info now = {};

	return !client_ioctl(&world->client, DRM_IOCTL_BTE_GET_INFO, &now) &&
	       offers_the_same(&world->client.info, &now);
}

bool world_probe(struct world *world)
{
	struct drm_bte_info before = world->client.info;

	stage_close(&world->stage);
	if (!binding_unbind(&world->binding))
		return false;
	if (!binding_bind(&world->binding, 0, NULL)) {
		world_mend(world);
		if (!binding_bind(&world->binding, 0, NULL))
			return false;
	}
	world_open(world);
	return offers_the_same(&before, &world->client.info);
}

bool world_flip_pages(struct world *world)
{
	struct stage *stage = &world->stage;
	struct sheet other = stage_sheet(stage, stage->kms.width, stage->kms.height, stage->format);

	for (unsigned int i = 0; i < 8; i++) {
		const struct sheet *sheet = i % 2 ? &stage->background : &other;

		if (kms_flip(&stage->kms, sheet->buffer.fb) ||
		    kms_wait_event(&stage->kms, 2000, NULL))
			return false;
		/* The plug may be pulled during the wait. */
		if (!model_option("unplugged") && !model_shows(sheet->picture, stage->mask) &&
		    !model_option("unplugged"))
			return false;
	}
	kms_buffer_destroy(&stage->kms, &other.buffer);
	free(other.picture);
	return true;
}
