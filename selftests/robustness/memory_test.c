// SPDX-License-Identifier: GPL-2.0
/* Each allocation fails in turn, in any of the DRM drivers. The rig looks for leaks. */
#include "../bte/client.h"
#include "../lib/selftest.h"

/* About what a probe allocates. Everything else is tried whole. */
#define PROBE_ALLOCATIONS	400
/* Among the earlier ones is drm_minor_alloc()'s, whose own clean-up crashes Linux 6.12. */
#define FIRST_SAFE_ALLOCATION	64
#define FBDEV_EMULATION		"/sys/module/drm_kms_helper/parameters/fbdev_emulation"

FIXTURE(memory) {
	struct kms kms;
	struct kms_buffer buffer;
	struct picture *card;
	struct rng rng;
};

static bool open_card(FIXTURE_DATA(memory) * self)
{
	if (kms_open(&self->kms, driver_name()))
		return false;
	self->card = self->card ?: picture_new(self->kms.width, self->kms.height);
	return !kms_buffer_create(&self->kms, &self->buffer, self->kms.width, self->kms.height,
				  DRM_FORMAT_XRGB8888);
}

static void close_card(FIXTURE_DATA(memory) * self)
{
	kms_buffer_destroy(&self->kms, &self->buffer);
	kms_close(&self->kms);
}

static bool next_update_is_right(FIXTURE_DATA(memory) * self)
{
	picture_test_card(self->card, &self->rng);
	kms_buffer_draw(&self->buffer, self->card);
	return !kms_show(&self->kms, self->buffer.fb) &&
	       model_shows(self->card, pixel_mask(DRM_FORMAT_XRGB1555));
}

FIXTURE_SETUP(memory)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	self->rng = rng_seed(9);
	ASSERT_TRUE(open_card(self));
}

FIXTURE_TEARDOWN(memory)
{
	close_card(self);
}

/* The kernel's clean-up of fbdev goes by the same setting, so it changes while there is none. */
static bool rebind_with_fbdev(FIXTURE_DATA(memory) * self, const struct binding *binding,
			      const char *setting)
{
	close_card(self);
	return binding_unbind(binding) && write_file(FBDEV_EMULATION, setting) &&
	       binding_bind(binding, 0, NULL) && open_card(self);
}

TEST_F(memory, probe)
{
	struct binding binding = binding_find();
	unsigned int refused = 0, nth;
	bool reached = true;

	/* Setting it up is the kernel's own code, which leaks when it fails. */
	ASSERT_TRUE(rebind_with_fbdev(self, &binding, "N"));
	for (nth = FIRST_SAFE_ALLOCATION; reached; nth += stride_for(PROBE_ALLOCATIONS / 2)) {
		close_card(self);
		ASSERT_TRUE(binding_unbind(&binding));
		if (!binding_bind(&binding, nth, &reached)) {
			refused++;
			ASSERT_TRUE(binding_bind(&binding, 0, NULL));
		}
		/* The device works without its node in /dev or sysfs, but cannot be found. */
		if (!open_card(self)) {
			ASSERT_TRUE(binding_unbind(&binding) && binding_bind(&binding, 0, NULL));
			ASSERT_TRUE(open_card(self));
		}
		ASSERT_TRUE(next_update_is_right(self))
			TH_LOG("allocation %u", nth);
	}
	printf("# %u probes failed, up to allocation %u\n", refused, nth);
	EXPECT_LT(0, refused);

	EXPECT_TRUE(rebind_with_fbdev(self, &binding, "Y"));
}

/* Commits a request with each allocation failing, until none is left to fail. */
static bool commit_under_faults(const struct kms *kms, drmModeAtomicReq *request)
{
	unsigned int refused = 0;

	for (unsigned int nth = 1; ; nth++) {
		int ret;

		allocation_fail(nth);
		ret = drmModeAtomicCommit(kms->fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);
		if (!allocation_failed())
			return !ret && refused;
		refused += !!ret;
	}
}

TEST_F(memory, modeset)
{
	ASSERT_TRUE(next_update_is_right(self));
	ASSERT_EQ(0, kms_commit_property(&self->kms, self->kms.crtc, "ACTIVE", 0));
	EXPECT_TRUE(commit_under_faults(&self->kms, kms_request(&self->kms, self->buffer.fb)));
	EXPECT_TRUE(model_shows(self->card, pixel_mask(DRM_FORMAT_XRGB1555)));
	EXPECT_TRUE(next_update_is_right(self));
}

TEST_F(memory, update_with_an_overlay)
{
	uint32_t overlay = kms_find_plane(&self->kms, DRM_PLANE_TYPE_OVERLAY, 1);
	struct rect corner = { 0, 0, 64, 64 };
	struct kms_buffer other;
	drmModeAtomicReq *request;

	ASSERT_TRUE(next_update_is_right(self));
	ASSERT_EQ(0, kms_buffer_create(&self->kms, &other, self->kms.width, self->kms.height,
				       DRM_FORMAT_XRGB8888));
	picture_test_card(self->card, &self->rng);
	kms_buffer_draw(&other, self->card);

	request = kms_request(&self->kms, other.fb);
	if (overlay)
		kms_set_plane(&self->kms, request, overlay, other.fb, corner, 0, 0);
	EXPECT_TRUE(commit_under_faults(&self->kms, request));
	EXPECT_TRUE(model_shows(self->card, pixel_mask(DRM_FORMAT_XRGB1555)));
}

TEST_F(memory, ioctls)
{
	struct rect patch = { 5, 7, 40, 20 };
	struct client client = { self->kms };
	struct drm_bte_submit submit;
	struct surface surface;
	struct drm_bte_op op;
	bool failed = true;
	int ret;

	if (client_ioctl(&client, DRM_IOCTL_BTE_GET_INFO, &client.info))
		SKIP(return, "the driver has no ioctls");
	client.format = client.info.formats[0];
	client.mask = pixel_mask(client.format);

	for (unsigned int nth = 1; failed; nth++) {
		allocation_fail(nth);
		ret = surface_create_screen(&client, &surface);
		failed = allocation_failed();
		ASSERT_TRUE(failed ? !ret || ret == -ENOMEM : !ret);
		if (failed && !ret)
			surface_destroy(&client, &surface);
	}

	/* Done twice, or by half, this would leave other pixels. */
	ASSERT_EQ(0, client_draw_one(&client, op_upload_noise(&surface, patch, 0, &self->rng)));
	op = op_copy(&surface, 6, 8, &surface, patch, DRM_BTE_ROP_XOR);
	for (unsigned int nth = 1; ; nth++) {
		submit = submit_args(&op, 1);
		allocation_fail(nth);
		ret = client_ioctl(&client, DRM_IOCTL_BTE_SUBMIT, &submit);
		allocation_failed();
		if (!ret)
			break;
		ASSERT_EQ(-ENOMEM, ret);
	}
	EXPECT_EQ(0, fence_finish(submit.fence_fd));
	EXPECT_TRUE(surface_is_right(&client, &surface, patch));
}

TEST_HARNESS_MAIN
