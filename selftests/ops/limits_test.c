// SPDX-License-Identifier: GPL-2.0
/* What a client that asks for too much can have, and what the others get meanwhile. */
#include <bte.h>
#include <poll.h>
#include <time.h>

#include "../lib/selftest.h"
#include "../bte/client.h"

/* Many slices of the driver's; the queues here would take minutes. */
#define PATIENCE_MS	250
#define HOGS		4
/* What the driver keeps for an op is no smaller. */
#define LEAST_OP_BYTES	64

FIXTURE(limits) {
	struct client master, hog;
	struct surface surface;
	struct drm_bte_op *ops;
};

static int hog_open(struct client *hog, struct surface *surface, unsigned int height)
{
	return client_open(hog) ?:
	       surface_create(hog, surface, hog->info.screen_width, height, hog->format);
}

FIXTURE_SETUP(limits)
{
	/* Real time passes on a real board, so its queues may never fill. */
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, client_open(&self->master));
	if (hog_open(&self->hog, &self->surface, 128) == -ENOSPC)
		SKIP(return, NEEDS_RAM);
	self->ops = calloc(self->hog.info.max_ops, sizeof(*self->ops));
}

FIXTURE_TEARDOWN(limits)
{
	client_close(&self->hog);
	client_close(&self->master);
}

static long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Submits @count copies of @op until that is refused. Returns the last fence. */
static int flood(const struct client *client, struct drm_bte_op *ops, struct drm_bte_op op,
		 unsigned int count, unsigned int *submits)
{
	int fence = -1;

	for (unsigned int i = 0; i < count; i++)
		ops[i] = op;
	for (*submits = 0; *submits < 2 * client->info.max_queued_submits; ++*submits) {
		struct drm_bte_submit args = submit_args(ops, count);

		if (client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &args))
			return errno == EBUSY ? fence : -1;
		close(fence);
		fence = args.fence_fd;
	}
	return -1;
}

static bool pending(int fence)
{
	return !poll(&(struct pollfd){ .fd = fence, .events = POLLIN }, 1, 0);
}

static bool console_keeps_up(const struct client *master)
{
	struct picture *expected, *screen;
	int console = console_open();
	bool right;

	usleep(PATIENCE_MS * 1000);
	dprintf(console, "still here");
	usleep(PATIENCE_MS * 1000);
	expected = console_picture(console, master->kms.width, master->kms.height);
	screen = model_screen();
	right = expected && model_check(screen, expected, master->mask);
	free(expected);
	free(screen);
	close(console);
	return right;
}

/* One upload that keeps the bus busy for seconds. */
TEST_F(limits, one_long_op_does_not_starve_the_console)
{
	struct client *hog = &self->hog;
	struct drm_bte_submit args = submit_args(self->ops, 1);
	unsigned int width = hog->info.max_width, pitch = width * pixel_bytes(hog->format);
	unsigned int height = client_ram_free(hog) / pitch;
	struct surface large;

	if (height * pitch < 3 << 20 ||
	    surface_create(hog, &large, width, (3 << 20) / pitch, hog->format))
		SKIP(return, NEEDS_RAM);
	ASSERT_EQ(0, client_draw(hog, NULL, 0));
	ASSERT_EQ(0, drmDropMaster(self->master.kms.fd));
	self->ops[0] = (struct drm_bte_op){
		DRM_BTE_OP_UPLOAD, 0, large.handle, 0, 0, width, (3 << 20) / pitch,
		.data = (uintptr_t)calloc(3, 1 << 20), .pitch = pitch,
	};
	ASSERT_EQ(0, client_ioctl(hog, DRM_IOCTL_BTE_SUBMIT, &args));
	EXPECT_TRUE(console_keeps_up(&self->master));
	EXPECT_TRUE(pending(args.fence_fd));
}

TEST_F(limits, a_full_queue_starves_nobody_and_ends_with_its_file)
{
	struct drm_bte_op fill = op_fill(&self->surface, picture_rect(self->surface.expected), 1);
	struct rect corner = { 0, 0, 8, 8 };
	unsigned int submits;
	struct surface own;
	int fence;
	long start;

	fence = flood(&self->hog, self->ops, fill, 256, &submits);
	ASSERT_GE(fence, 0);

	start = now_ms();
	ASSERT_EQ(0, surface_create(&self->master, &own, 8, 8, self->master.format));
	ASSERT_EQ(0, client_draw_one(&self->master, op_fill(&own, corner, 0xff8000)));
	TH_LOG("another client's op took %ld ms", now_ms() - start);
	EXPECT_LT(now_ms() - start, PATIENCE_MS);

	ASSERT_EQ(0, drmDropMaster(self->master.kms.fd));
	EXPECT_TRUE(console_keeps_up(&self->master));
	EXPECT_TRUE(pending(fence));

	start = now_ms();
	client_close(&self->hog);
	EXPECT_EQ(-ECANCELED, fence_finish(fence));
	EXPECT_LT(now_ms() - start, PATIENCE_MS);
	ASSERT_EQ(0, client_open(&self->hog));
}

TEST_F(limits, a_shared_surface_is_drawn_in_the_order_of_submits)
{
	struct drm_gem_flink flink = { .handle = self->surface.handle };
	struct rect all = picture_rect(self->surface.expected), corner = { 0, 0, 8, 8 };
	struct drm_bte_submit args = submit_args(self->ops, 16);
	struct surface shared = self->surface;
	struct drm_gem_open open = { };

	if (!client_can_read(&self->master))
		SKIP(return, NEEDS_READ);
	ASSERT_EQ(0, client_ioctl(&self->hog, DRM_IOCTL_GEM_FLINK, &flink));
	open.name = flink.name;
	ASSERT_EQ(0, client_ioctl(&self->master, DRM_IOCTL_GEM_OPEN, &open));
	shared.handle = open.handle;

	for (int i = 0; i < 16; i++)
		self->ops[i] = op_fill(&self->surface, all, 0x0000f8);
	ASSERT_EQ(0, client_ioctl(&self->hog, DRM_IOCTL_BTE_SUBMIT, &args));
	ASSERT_EQ(0, client_draw_one(&self->master, op_fill(&shared, corner, 0xf80000)));
	EXPECT_FALSE(pending(args.fence_fd));
	EXPECT_TRUE(surface_reads_right(&self->master, &shared, corner));
}

TEST_F(limits, queued_data_is_bounded_for_each_file_and_for_all)
{
	const struct drm_bte_info *info = &self->hog.info;
	struct client hogs[HOGS];
	struct rng rng = rng_seed(1);
	uint64_t all = 0;

	for (int i = 0; i <= HOGS; i++) {
		struct client *client = i < HOGS ? &hogs[i] : &self->master;
		unsigned int submits, count;
		struct surface surface;
		struct drm_bte_op op;
		uint64_t bytes;

		ASSERT_EQ(0, i < HOGS ? hog_open(client, &surface, 16) :
					surface_create(client, &surface, 256, 16, client->format));
		op = op_upload_noise(&surface, picture_rect(surface.expected), 0, &rng);
		count = (1 << 20) / (op.pitch * op.height);
		flood(client, self->ops, op, count, &submits);
		EXPECT_EQ(EBUSY, errno);
		bytes = (uint64_t)submits * count * op.pitch * op.height;
		EXPECT_LE(bytes, info->max_queued_bytes);
		/* The first, and the master whatever the others do, get their share. */
		if (!i || i == HOGS)
			EXPECT_GT(bytes, info->max_queued_bytes - (2 << 20));
		all += i < HOGS ? bytes : 0;
	}
	EXPECT_LE(all, 32 << 20);
	for (int i = 0; i < HOGS; i++)
		client_close(&hogs[i]);
}

/* They draw nothing, but the driver has set room aside for each. */
TEST_F(limits, empty_ops_are_bounded_too)
{
	unsigned int max_ops = self->hog.info.max_ops, submits;
	struct drm_bte_op empty[HOGS];
	struct client hogs[HOGS];
	uint64_t all = 0;

	for (int i = 0; i < HOGS; i++) {
		struct drm_bte_submit blocker = submit_args(self->ops, max_ops);
		struct surface surface;

		ASSERT_EQ(0, hog_open(&hogs[i], &surface, 16));
		empty[i] = op_fill(&surface, picture_rect(surface.expected), 1);
		for (unsigned int op = 0; op < max_ops; op++)
			self->ops[op] = empty[i];
		ASSERT_EQ(0, client_ioctl(&hogs[i], DRM_IOCTL_BTE_SUBMIT, &blocker));
		empty[i].width = 0;
	}
	for (int i = 0; i < HOGS; i++) {
		flood(&hogs[i], self->ops, empty[i], max_ops, &submits);
		EXPECT_EQ(EBUSY, errno);
		all += (uint64_t)submits * max_ops * LEAST_OP_BYTES;
	}
	EXPECT_LE(all, 32 << 20);
	for (int i = 0; i < HOGS; i++)
		client_close(&hogs[i]);
}

TEST_F(limits, a_waiting_read_does_not_keep_the_system_awake)
{
	struct drm_bte_op fill = op_fill(&self->surface, picture_rect(self->surface.expected), 1);
	unsigned int submits;
	pid_t reader;

	if (!client_can_read(&self->hog))
		SKIP(return, NEEDS_READ);
	ASSERT_GE(flood(&self->hog, self->ops, fill, 1024, &submits), 0);
	reader = fork();
	if (!reader)
		_exit(surface_reads_right(&self->hog, &self->surface, (struct rect){ 0, 0, 8, 8 }));
	usleep(PATIENCE_MS * 1000);

	EXPECT_TRUE(system_suspend());
	EXPECT_EQ(0, waitpid(reader, NULL, WNOHANG));
	kill(reader, SIGKILL);
	waitpid(reader, NULL, 0);
}

TEST_F(limits, libbte_waits_for_room_to_read)
{
	const struct drm_bte_info *info = &self->hog.info;
	struct rng rng = rng_seed(1);
	struct drm_bte_op op = op_upload_noise(&self->surface, (struct rect){ 0, 0, 128, 128 }, 0,
					       &rng);
	struct bte_device *device = bte_open_fd(self->hog.kms.fd);
	struct bte_surface *surface = bte_surface_create(device, 8, 8, 0);
	unsigned int submits;
	uint32_t pixel;

	if (!client_can_read(&self->hog))
		SKIP(return, NEEDS_READ);
	ASSERT_NE(NULL, surface);
	flood(&self->hog, self->ops, op, info->max_bytes / (op.pitch * op.height), &submits);
	ASSERT_EQ(EBUSY, errno);
	EXPECT_EQ(0, bte_read(surface, (struct bte_rect){ 0, 0, 1, 1 }, DRM_FORMAT_XRGB8888, &pixel,
			      sizeof(pixel)));
	bte_close(device);
}

TEST_F(limits, surfaces_are_counted)
{
	struct drm_bte_surface_create args = { 2, 1, self->hog.format };
	unsigned int made = 1;
	int ret;

	while (!(ret = client_ioctl(&self->hog, DRM_IOCTL_BTE_SURFACE_CREATE, &args)))
		made++;
	if (ret == -ENOSPC && made <= self->hog.info.max_surfaces)
		SKIP(return, NEEDS_RAM);
	EXPECT_EQ(-EMFILE, ret);
	EXPECT_EQ(self->hog.info.max_surfaces, made);

	ASSERT_EQ(0, client_draw(&self->hog, NULL, 0));
	surface_destroy(&self->hog, &self->surface);
	EXPECT_EQ(0, client_ioctl(&self->hog, DRM_IOCTL_BTE_SURFACE_CREATE, &args));
}

TEST_HARNESS_MAIN
