// SPDX-License-Identifier: GPL-2.0
/* Flip events, fences and the vblank counter. */
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <time.h>

#include "fixture.h"

#define PATIENCE_MS	2000
#define NEEDS_VBLANK	"the driver has no vblank counter"

static int64_t frame_us(const drmModeModeInfo *mode)
{
	return 1000LL * mode->htotal * mode->vtotal / mode->clock;
}

static uint64_t now_us(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000ULL + time.tv_nsec / 1000;
}

/* Gives an errno. @seen may be NULL. */
static int wait_vblank(const struct kms *kms, unsigned int type, uint32_t sequence,
		       struct kms_event *seen)
{
	union drm_wait_vblank args = { .request = { type, sequence, 0x1234 } };
	int error = errno_of(kms->fd, DRM_IOCTL_WAIT_VBLANK, &args);

	if (seen) {
		seen->sequence = args.reply.sequence;
		seen->time_us = args.reply.tval_sec * 1000000ULL + args.reply.tval_usec;
	}
	return error;
}

static bool has_vblank(const struct kms *kms)
{
	return wait_vblank(kms, _DRM_VBLANK_RELATIVE, 0, NULL) != EOPNOTSUPP;
}

TEST_F(lit, a_flip_gives_one_event)
{
	struct kms *kms = &self->kms;
	uint64_t start = now_us();
	struct kms_event event;

	ASSERT_EQ(0, drmModePageFlip(kms->fd, kms->crtc, self->back.fb, DRM_MODE_PAGE_FLIP_EVENT,
				     (void *)0x1234));
	ASSERT_EQ(0, kms_wait_event(kms, PATIENCE_MS, &event));
	EXPECT_EQ(DRM_EVENT_FLIP_COMPLETE, event.type);
	EXPECT_EQ(0x1234, event.user_data);
	EXPECT_EQ(kms->crtc, event.crtc);
	EXPECT_GE(event.time_us, start);
	/* The time is that of the first line, which may be yet to come. */
	EXPECT_LE(event.time_us, now_us() + frame_us(&kms->mode));
	EXPECT_EQ(self->back.fb, value_of(kms, kms->primary, "FB_ID"));

	ASSERT_EQ(0, drmModePageFlip(kms->fd, kms->crtc, self->front.fb, 0, NULL));
	EXPECT_EQ(-ETIMEDOUT, kms_wait_event(kms, PATIENCE_MS, NULL));
}

TEST_F(lit, a_bad_flip_changes_nothing_and_gives_no_event)
{
	const uint32_t event = DRM_MODE_PAGE_FLIP_EVENT;
	struct kms *kms = &self->kms;
	struct kms_buffer small;

	ASSERT_EQ(0, kms_buffer_create(kms, &small, kms->width, kms->height - 1,
				       self->front.format));
	EXPECT_EQ(-ENOSPC, drmModePageFlip(kms->fd, kms->crtc, small.fb, event, NULL));
	EXPECT_EQ(-ENOENT, drmModePageFlip(kms->fd, kms->crtc, 0, event, NULL));
	EXPECT_EQ(-ENOENT, drmModePageFlip(kms->fd, kms->primary, self->back.fb, event, NULL));
	EXPECT_EQ(-EINVAL, drmModePageFlip(kms->fd, kms->crtc, self->back.fb, 1u << 31, NULL));
	EXPECT_EQ(-ETIMEDOUT, kms_wait_event(kms, 100, NULL));
	EXPECT_EQ(self->front.fb, value_of(kms, kms->primary, "FB_ID"));
}

TEST_F(lit, an_event_is_read_whole_or_not_at_all)
{
	void *hole = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct pollfd card = { .fd = self->kms.fd, .events = POLLIN };
	struct drm_event_vblank events[2];

	ASSERT_EQ(0, fcntl(card.fd, F_SETFL, O_NONBLOCK));
	ASSERT_EQ(0, kms_flip(&self->kms, self->back.fb));
	ASSERT_EQ(1, poll(&card, 1, PATIENCE_MS));
	EXPECT_EQ(0, read(card.fd, events, sizeof(*events) - 1));
	EXPECT_EQ(-1, read(card.fd, hole, sizeof(*events)));
	EXPECT_EQ(EFAULT, errno);
	EXPECT_EQ(sizeof(*events), read(card.fd, events, sizeof(events)));
	EXPECT_EQ(-1, read(card.fd, events, sizeof(events)));
	EXPECT_EQ(EAGAIN, errno);
}

TEST_F(lit, a_second_flip_has_to_wait_for_the_first)
{
	ASSERT_EQ(0, kms_flip(&self->kms, self->back.fb));
	EXPECT_EQ(-EBUSY, kms_flip(&self->kms, self->front.fb));
	ASSERT_EQ(0, kms_wait_event(&self->kms, PATIENCE_MS, NULL));
	EXPECT_EQ(0, kms_flip(&self->kms, self->front.fb));
}

/* Weston takes EBUSY for a failure, and never draws again. */
TEST_F(lit, nothing_is_pending_after_a_blocking_commit)
{
	struct kms *kms = &self->kms;

	for (int modeset = 0; modeset < 2; modeset++) {
		if (modeset)
			ASSERT_EQ(0, kms_commit_property(kms, kms->crtc, "ACTIVE", 0));
		ASSERT_EQ(0, kms_show(kms, self->front.fb));
		ASSERT_EQ(0, kms_flip(kms, self->front.fb));
		ASSERT_EQ(0, kms_wait_event(kms, PATIENCE_MS, NULL));
	}
}

TEST_F(lit, flips_come_no_faster_than_the_refresh_rate)
{
	struct kms *kms = &self->kms;
	struct kms_event event, last = { };
	bool counted = has_vblank(kms);

	for (int i = 0; i < 8; i++, last = event) {
		ASSERT_EQ(0, kms_flip(kms, i % 2 ? self->front.fb : self->back.fb));
		ASSERT_EQ(0, kms_wait_event(kms, PATIENCE_MS, &event));
		if (!i)
			continue;
		EXPECT_GE(event.time_us, last.time_us + frame_us(&kms->mode) * 95 / 100);
		if (counted)
			EXPECT_GT((int32_t)(event.sequence - last.sequence), 0);
	}
}

TEST_F(lit, turning_off_gives_an_event_and_then_flips_are_refused)
{
	struct kms *kms = &self->kms;
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	ASSERT_EQ(0, kms_flip(kms, self->back.fb));
	kms_set(kms, request, kms->crtc, "ACTIVE", 0);
	ASSERT_EQ(0, kms_commit(kms, request,
				DRM_MODE_ATOMIC_ALLOW_MODESET | DRM_MODE_PAGE_FLIP_EVENT));
	EXPECT_EQ(0, kms_wait_event(kms, PATIENCE_MS, NULL));
	EXPECT_EQ(0, kms_wait_event(kms, PATIENCE_MS, NULL));
	EXPECT_EQ(-EINVAL, kms_flip(kms, self->front.fb));

	ASSERT_EQ(0, kms_commit(kms, kms_request(kms, self->front.fb),
				DRM_MODE_ATOMIC_ALLOW_MODESET | DRM_MODE_PAGE_FLIP_EVENT));
	EXPECT_EQ(0, kms_wait_event(kms, PATIENCE_MS, NULL));
}

TEST_F(lit, a_client_may_leave_during_a_flip)
{
	struct kms *kms = &self->kms;

	ASSERT_EQ(0, kms_flip(kms, self->back.fb));
	munmap(self->front.map, self->front.size);
	munmap(self->back.map, self->back.size);
	kms_close(kms);

	ASSERT_EQ(0, kms_open(kms, driver_name()));
	ASSERT_EQ(0, kms_buffer_create(kms, &self->front, kms->width, kms->height,
				       self->front.format));
	EXPECT_EQ(0, kms_show(kms, self->front.fb));
	EXPECT_EQ(-ETIMEDOUT, kms_wait_event(kms, 100, NULL));
}

TEST_F(lit, the_out_fence_signals_with_the_flip)
{
	struct kms *kms = &self->kms;
	drmModeAtomicReq *request = kms_request(kms, self->back.fb);
	struct pollfd fence = { .fd = -1, .events = POLLIN };

	kms_set(kms, request, kms->crtc, "OUT_FENCE_PTR", (uintptr_t)&fence.fd);
	ASSERT_EQ(0, kms_commit(kms, request, DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT));
	ASSERT_GE(fence.fd, 0);
	ASSERT_EQ(1, poll(&fence, 1, PATIENCE_MS));
	EXPECT_EQ(0, kms_wait_event(kms, 1, NULL));
}

TEST_F(lit, vblanks_are_counted_at_the_refresh_rate)
{
	struct kms *kms = &self->kms;
	int64_t frame = frame_us(&kms->mode);
	struct kms_event first, later;

	if (!has_vblank(kms))
		SKIP(return, NEEDS_VBLANK);
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_RELATIVE, 1, &first));
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_ABSOLUTE, first.sequence + 20, &later));
	EXPECT_EQ(first.sequence + 20, later.sequence);
	/* A pixel clock may be off by a few percent. */
	EXPECT_LE(llabs((int64_t)(later.time_us - first.time_us) - 20 * frame), frame);

	first = later;
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_ABSOLUTE, first.sequence - 5, &later));
	EXPECT_EQ(first.sequence, later.sequence);
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_NEXTONMISS, first.sequence - 5, &later));
	EXPECT_EQ(first.sequence + 1, later.sequence);
	EXPECT_EQ(EINVAL, wait_vblank(kms, _DRM_VBLANK_RELATIVE | _DRM_VBLANK_SIGNAL, 1, NULL));
}

TEST_F(lit, a_vblank_event_comes_when_asked_for)
{
	struct kms *kms = &self->kms;
	struct kms_event queued, event;

	if (!has_vblank(kms))
		SKIP(return, NEEDS_VBLANK);
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_RELATIVE | _DRM_VBLANK_EVENT, 3, &queued));
	EXPECT_EQ(-ETIMEDOUT, kms_wait_event(kms, 0, NULL));
	ASSERT_EQ(0, kms_wait_event(kms, PATIENCE_MS, &event));
	EXPECT_EQ(DRM_EVENT_VBLANK, event.type);
	EXPECT_EQ(queued.sequence, event.sequence);
	EXPECT_EQ(0x1234, event.user_data);
}

TEST_F(lit, the_sequence_ioctls_count_the_same_vblanks)
{
	struct kms *kms = &self->kms;
	struct pollfd card = { .fd = kms->fd, .events = POLLIN };
	struct drm_event_crtc_sequence event;
	uint64_t sequence, ns, queued;
	struct kms_event vblank;

	if (!has_vblank(kms))
		SKIP(return, NEEDS_VBLANK);
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_RELATIVE, 1, &vblank));
	ASSERT_EQ(0, drmCrtcGetSequence(kms->fd, kms->crtc, &sequence, &ns));
	EXPECT_EQ(vblank.sequence, (uint32_t)sequence);
	EXPECT_EQ(vblank.time_us, ns / 1000);

	ASSERT_EQ(0, drmCrtcQueueSequence(kms->fd, kms->crtc, 0, sequence + 3, &queued, 0x1234));
	EXPECT_EQ(sequence + 3, queued);
	ASSERT_EQ(1, poll(&card, 1, PATIENCE_MS));
	ASSERT_EQ(sizeof(event), read(kms->fd, &event, sizeof(event)));
	EXPECT_EQ(DRM_EVENT_CRTC_SEQUENCE, event.base.type);
	EXPECT_EQ(queued, event.sequence);
	EXPECT_EQ(0x1234, event.user_data);
}

TEST_F(lit, turning_off_ends_vblank_waits_and_keeps_the_count)
{
	struct kms *kms = &self->kms;
	struct kms_event before, after;

	if (!has_vblank(kms))
		SKIP(return, NEEDS_VBLANK);
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_RELATIVE, 5, &before));
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_RELATIVE | _DRM_VBLANK_EVENT, 100000, NULL));
	ASSERT_EQ(0, kms_commit_property(kms, kms->crtc, "ACTIVE", 0));
	EXPECT_EQ(0, kms_wait_event(kms, PATIENCE_MS, NULL));
	EXPECT_EQ(EINVAL, wait_vblank(kms, _DRM_VBLANK_RELATIVE, 1, NULL));

	ASSERT_EQ(0, kms_commit_property(kms, kms->crtc, "ACTIVE", 1));
	ASSERT_EQ(0, wait_vblank(kms, _DRM_VBLANK_RELATIVE, 1, &after));
	EXPECT_GT((int32_t)(after.sequence - before.sequence), 0);
}

TEST_HARNESS_MAIN
