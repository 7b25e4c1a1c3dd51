// SPDX-License-Identifier: GPL-2.0
/* Modes, properties, and commits that are only tested or are refused. */
#include "fixture.h"

#define TEST_MODESET (DRM_MODE_ATOMIC_TEST_ONLY | DRM_MODE_ATOMIC_ALLOW_MODESET)

/* Commits a flip to @fb with one more change. */
static int commit_with(const struct kms *kms, uint32_t fb, uint32_t object, const char *name,
		       uint64_t value, uint32_t flags)
{
	drmModeAtomicReq *request = kms_request(kms, fb);

	kms_set(kms, request, object, name, value);
	return kms_commit(kms, request, flags);
}

static bool still_shows(const struct kms *kms, uint32_t fb)
{
	drmModeCrtc *crtc = drmModeGetCrtc(kms->fd, kms->crtc);
	bool same = crtc->mode_valid && crtc->buffer_id == fb &&
		    !memcmp(&crtc->mode, &kms->mode, sizeof(kms->mode));

	drmModeFreeCrtc(crtc);
	return same && value_of(kms, kms->crtc, "ACTIVE") == 1;
}

TEST_F(lit, the_objects_lead_to_each_other)
{
	struct kms *kms = &self->kms;
	drmModeConnector *connector = drmModeGetConnector(kms->fd, kms->connector);
	drmModeEncoder *encoder = drmModeGetEncoder(kms->fd, connector->encoder_id);
	drmModePlane *plane = drmModeGetPlane(kms->fd, kms->primary);

	EXPECT_EQ(DRM_MODE_CONNECTED, connector->connection);
	EXPECT_TRUE(kms->mode.type & DRM_MODE_TYPE_PREFERRED);
	EXPECT_GT(kms->mode.vrefresh, 0);
	ASSERT_NE(NULL, encoder);
	EXPECT_EQ(kms->crtc, encoder->crtc_id);
	EXPECT_TRUE(encoder->possible_crtcs & plane->possible_crtcs & 1);
	EXPECT_EQ(kms->crtc, plane->crtc_id);
	EXPECT_TRUE(still_shows(kms, self->front.fb));
}

TEST_F(lit, test_only_changes_nothing)
{
	struct kms *kms = &self->kms;
	uint32_t fb = self->back.fb;

	EXPECT_EQ(0, kms_commit(kms, kms_request(kms, fb), DRM_MODE_ATOMIC_TEST_ONLY));
	EXPECT_EQ(0, commit_with(kms, fb, kms->crtc, "ACTIVE", 0, TEST_MODESET));
	EXPECT_EQ(-EINVAL, kms_commit(kms, kms_request(kms, fb),
				      DRM_MODE_ATOMIC_TEST_ONLY | DRM_MODE_PAGE_FLIP_EVENT));
	EXPECT_EQ(-ETIMEDOUT, kms_wait_event(kms, 100, NULL));
	EXPECT_TRUE(still_shows(kms, self->front.fb));
}

TEST_F(lit, a_bad_commit_fails_whole_whether_tested_or_not)
{
	struct kms *kms = &self->kms;
	const struct {
		uint32_t object;
		const char *name;
		uint64_t value;
		int error;
	} cases[] = {
		{ kms->primary, "FB_ID", 0, EINVAL },
		{ kms->primary, "FB_ID", kms->crtc, EINVAL },
		{ kms->primary, "CRTC_ID", 0, EINVAL },
		{ kms->primary, "CRTC_ID", kms->connector, EINVAL },
		{ kms->primary, "SRC_X", 1 << 16, ENOSPC },
		{ kms->primary, "SRC_H", (kms->height + 1) << 16, ENOSPC },
		{ kms->primary, "SRC_W", kms->width / 2 << 16, ERANGE },
		{ kms->primary, "CRTC_W", kms->width / 2, ERANGE },
		{ kms->primary, "CRTC_X", INT32_MAX, ERANGE },
		{ kms->primary, "CRTC_H", UINT32_MAX, EINVAL },
		{ kms->primary, "IN_FENCE_FD", kms->fd, EINVAL },
		{ kms->primary, "type", DRM_PLANE_TYPE_CURSOR, EINVAL },
		{ kms->crtc, "ACTIVE", 2, EINVAL },
		{ kms->crtc, "MODE_ID", 0, EINVAL },
		{ kms->crtc, "MODE_ID", self->front.fb, EINVAL },
		{ kms->crtc, "OUT_FENCE_PTR", 8, EFAULT },
		{ kms->connector, "CRTC_ID", 0, EINVAL },
		{ kms->connector, "DPMS", DRM_MODE_DPMS_OFF, EINVAL },
	};

	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		uint32_t flags = i % 2 ? DRM_MODE_ATOMIC_ALLOW_MODESET : TEST_MODESET;
		typeof(cases[0]) *bad = &cases[i / 2];

		EXPECT_EQ(-bad->error, commit_with(kms, self->back.fb, bad->object, bad->name,
						   bad->value, flags))
			TH_LOG("with %s = %llu", bad->name, (unsigned long long)bad->value);
		ASSERT_TRUE(still_shows(kms, self->front.fb));
	}
	EXPECT_EQ(-EINVAL, kms_commit(kms, kms_request(kms, self->back.fb), 1u << 31));
}

TEST_F(lit, a_modeset_needs_leave)
{
	struct kms *kms = &self->kms;

	EXPECT_EQ(-EINVAL, commit_with(kms, self->front.fb, kms->crtc, "ACTIVE", 0, 0));
	ASSERT_EQ(0, kms_commit_property(kms, kms->crtc, "ACTIVE", 0));
	EXPECT_EQ(DRM_MODE_DPMS_OFF, value_of(kms, kms->connector, "DPMS"));
	EXPECT_EQ(-EINVAL, kms_commit(kms, kms_request(kms, self->front.fb), 0));
	EXPECT_EQ(0, kms_show(kms, self->front.fb));
}

TEST_F(lit, invalid_modes_are_refused)
{
	struct kms *kms = &self->kms;
	drmModeModeInfo bad[12];
	uint32_t blob;

	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++)
		bad[i] = kms->mode;
	bad[0].clock = 0;
	bad[1].clock = UINT32_MAX;
	bad[2].hdisplay = 0;
	bad[3].vdisplay = 0;
	bad[4].hsync_start = kms->mode.hdisplay - 1;
	bad[5].hsync_end = kms->mode.hsync_start - 1;
	bad[6].htotal = kms->mode.hsync_end - 1;
	bad[7].vsync_start = kms->mode.vdisplay - 1;
	bad[8].vsync_end = kms->mode.vsync_start - 1;
	bad[9].vtotal = kms->mode.vsync_end - 1;
	bad[10].flags |= 1u << 31;
	bad[11].flags |= DRM_MODE_FLAG_3D_MASK;

	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++) {
		ASSERT_EQ(0, drmModeCreatePropertyBlob(kms->fd, &bad[i], sizeof(bad[i]), &blob));
		EXPECT_NE(0, commit_with(kms, self->back.fb, kms->crtc, "MODE_ID", blob,
					 DRM_MODE_ATOMIC_ALLOW_MODESET))
			TH_LOG("mode %u", i);
		EXPECT_NE(0, drmModeSetCrtc(kms->fd, kms->crtc, self->back.fb, 0, 0,
					    &kms->connector, 1, &bad[i]))
			TH_LOG("mode %u", i);
	}
	ASSERT_EQ(0, drmModeCreatePropertyBlob(kms->fd, &kms->mode, sizeof(kms->mode) - 1, &blob));
	EXPECT_EQ(-EINVAL, commit_with(kms, self->back.fb, kms->crtc, "MODE_ID", blob,
				       TEST_MODESET));
	EXPECT_TRUE(still_shows(kms, self->front.fb));
}

/* The driver may take these or not, but the test and the commit have to agree. */
TEST_F(lit, what_passes_the_test_can_be_committed)
{
	struct kms *kms = &self->kms;
	drmModeModeInfo modes[4] = { kms->mode, kms->mode, kms->mode, kms->mode };
	uint32_t blob;

	modes[0].clock = modes[0].clock * 9 / 10;
	modes[1].clock = 4000000;
	modes[2].htotal = UINT16_MAX;
	modes[3].flags |= DRM_MODE_FLAG_INTERLACE;
	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++) {
		int tested;

		ASSERT_EQ(0, drmModeCreatePropertyBlob(kms->fd, &modes[i], sizeof(*modes), &blob));
		tested = commit_with(kms, self->front.fb, kms->crtc, "MODE_ID", blob, TEST_MODESET);
		EXPECT_EQ(tested, commit_with(kms, self->front.fb, kms->crtc, "MODE_ID", blob,
					      DRM_MODE_ATOMIC_ALLOW_MODESET))
			TH_LOG("mode %u", i);
	}
	EXPECT_EQ(0, kms_show(kms, self->front.fb));
}

TEST_F(lit, legacy_calls_and_atomic_state_agree)
{
	struct kms *kms = &self->kms;
	uint32_t dpms = kms_property(kms, kms->connector, "DPMS", NULL);
	int fd = kms->fd;

	ASSERT_EQ(0, drmModeConnectorSetProperty(fd, kms->connector, dpms, DRM_MODE_DPMS_OFF));
	EXPECT_EQ(0, value_of(kms, kms->crtc, "ACTIVE"));
	ASSERT_EQ(0, drmModeConnectorSetProperty(fd, kms->connector, dpms, DRM_MODE_DPMS_ON));
	EXPECT_TRUE(still_shows(kms, self->front.fb));

	ASSERT_EQ(0, drmModeSetCrtc(fd, kms->crtc, 0, 0, 0, NULL, 0, NULL));
	EXPECT_EQ(0, value_of(kms, kms->crtc, "MODE_ID"));
	EXPECT_EQ(0, value_of(kms, kms->connector, "CRTC_ID"));
	EXPECT_EQ(-ENOSPC, drmModeSetCrtc(fd, kms->crtc, self->back.fb, 1, 0, &kms->connector, 1,
					  &kms->mode));
	ASSERT_EQ(0, drmModeSetCrtc(fd, kms->crtc, self->back.fb, 0, 0, &kms->connector, 1,
				    &kms->mode));
	EXPECT_TRUE(still_shows(kms, self->back.fb));
}

static int test_property(const struct kms *kms, uint32_t object, uint32_t id, uint64_t value)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	drmModeAtomicAddProperty(request, object, id, value);
	return kms_commit(kms, request, DRM_MODE_ATOMIC_TEST_ONLY);
}

/* False if every value is in the property's range. */
static bool value_beyond(drmModePropertyRes *property, uint64_t *value)
{
	*value = UINT64_MAX - 1;
	if (drm_property_type_is(property, DRM_MODE_PROP_RANGE) ||
	    drm_property_type_is(property, DRM_MODE_PROP_SIGNED_RANGE))
		*value = property->values[1] + 1;
	return *value;
}

static void check_properties(struct __test_metadata *_metadata, const struct kms *kms,
			     uint32_t object)
{
	drmModeObjectProperties *all;

	all = drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);
	ASSERT_NE(NULL, all);
	for (uint32_t i = 0; i < all->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(kms->fd, all->props[i]);
		/* DPMS is for the legacy ioctl only. */
		bool fixed = property->flags & DRM_MODE_PROP_IMMUTABLE ||
			     !strcmp(property->name, "DPMS");
		uint64_t beyond;

		EXPECT_EQ(fixed ? -EINVAL : 0,
			  test_property(kms, object, all->props[i], all->prop_values[i]))
			TH_LOG("%s of object %u", property->name, object);
		if (value_beyond(property, &beyond))
			EXPECT_EQ(-EINVAL, test_property(kms, object, all->props[i], beyond))
				TH_LOG("%s of object %u", property->name, object);
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
}

TEST_F(lit, each_property_takes_its_own_value_and_none_beyond_its_range)
{
	struct kms *kms = &self->kms;
	drmModePlaneRes *planes = drmModeGetPlaneResources(kms->fd);
	uint32_t active = kms_property(kms, kms->crtc, "ACTIVE", NULL);

	check_properties(_metadata, kms, kms->connector);
	check_properties(_metadata, kms, kms->crtc);
	for (uint32_t i = 0; i < planes->count_planes; i++)
		check_properties(_metadata, kms, planes->planes[i]);
	EXPECT_EQ(-ENOENT, test_property(kms, kms->primary, active, 1));
	EXPECT_EQ(-ENOENT, test_property(kms, 100000, active, 1));
}

TEST_F(lit, a_blob_belongs_to_its_maker_and_lasts_while_in_use)
{
	struct kms *kms = &self->kms;
	int other = kms_open_card(driver_name());
	drmModePropertyBlobRes *blob;

	EXPECT_EQ(-EPERM, drmModeDestroyPropertyBlob(other, kms->mode_blob));
	ASSERT_EQ(0, drmModeDestroyPropertyBlob(kms->fd, kms->mode_blob));
	blob = drmModeGetPropertyBlob(kms->fd, value_of(kms, kms->crtc, "MODE_ID"));
	ASSERT_NE(NULL, blob);
	ASSERT_EQ(sizeof(kms->mode), blob->length);
	EXPECT_EQ(0, memcmp(blob->data, &kms->mode, blob->length));
}

TEST_F(lit, damage_may_pass_the_edge_but_not_be_empty)
{
	struct kms *kms = &self->kms;
	struct rect over = { kms->width - 1, kms->height - 1, 9000, 9000 };
	struct rect empty = { 1, 1, 0, 1 };

	if (!kms_property(kms, kms->primary, "FB_DAMAGE_CLIPS", NULL))
		SKIP(return, "the driver takes no damage clips");
	EXPECT_EQ(0, kms_show_damage(kms, self->front.fb, &over, 1));
	EXPECT_EQ(-EINVAL, kms_show_damage(kms, self->front.fb, &empty, 1));
}

TEST_HARNESS_MAIN
