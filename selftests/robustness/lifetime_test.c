// SPDX-License-Identifier: GPL-2.0
/* Any of the DRM drivers is unbound, suspended or left by its clients, while they draw. */
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "../bte/client.h"
#include "../lib/selftest.h"

#define ROUNDS		10
#define CLIENTS		3

/* These draw until they are killed, whatever errors they get, and keep all they have open. */
static void flip_pages(struct rng rng)
{
	struct kms_buffer pages[2];
	struct kms kms;

	if (kms_open(&kms, driver_name()))
		exit(1);
	for (unsigned int i = 0; i < 2; i++)
		if (kms_buffer_create(&kms, &pages[i], kms.width, kms.height, DRM_FORMAT_XRGB8888))
			exit(1);
	kms_show(&kms, pages[1].fb);

	for (unsigned int i = 0; ; i ^= 1) {
		uint32_t fb = pages[i].fb;

		memset(pages[i].map, rng_next(&rng), pages[i].pitch * rng_range(&rng, 1, 30));
		if (drmModePageFlip(kms.fd, kms.crtc, fb, DRM_MODE_PAGE_FLIP_EVENT, NULL) ||
		    kms_wait_event(&kms, 2000, NULL))
			usleep(10000);
	}
}

static void scribble_on_fbdev(struct rng rng)
{
	int card = kms_open_card(driver_name()), fbdev = kms_open_fbdev(card);
	char *pixels = mmap(NULL, 1 << 14, PROT_WRITE, MAP_SHARED, fbdev, 0);

	if (pixels == MAP_FAILED)
		exit(1);
	for (;; usleep(10000))
		memset(pixels, rng_next(&rng), 1 << 14);
}

static void submit_ops(struct rng rng)
{
	struct drm_bte_op ops[8];
	struct surface surface;
	struct client client;

	if (strcmp(driver_name(), "bte") || client_open(&client) ||
	    surface_create(&client, &surface, 64, 64, client.format))
		pause();
	for (size_t i = 0; i < ARRAY_SIZE(ops); i++)
		ops[i] = op_upload_noise(&surface, (struct rect){ i, i, 48, 48 }, 0, &rng);

	/* Faster than the bus, so that some are always queued. */
	for (;; usleep(5000)) {
		struct drm_bte_submit submit = submit_args(ops, ARRAY_SIZE(ops));

		if (!client_ioctl(&client, DRM_IOCTL_BTE_SUBMIT, &submit))
			close(submit.fence_fd);
	}
}

FIXTURE(lifetime) {
	struct binding binding;
	pid_t clients[CLIENTS];
	struct rng rng;
};

static void start_clients(FIXTURE_DATA(lifetime) * self)
{
	static void (*const bodies[CLIENTS])(struct rng) = {
		flip_pages, scribble_on_fbdev, submit_ops,
	};

	for (unsigned int i = 0; i < CLIENTS; i++) {
		self->clients[i] = fork();
		if (!self->clients[i])
			bodies[i](self->rng);
		/* The first has to become the master. */
		usleep(1000);
	}
	usleep(rng_range(&self->rng, 100000, 200000));
}

/* False if one of them had ended by itself. */
static bool kill_clients(FIXTURE_DATA(lifetime) * self)
{
	bool all_ran = true;

	for (unsigned int i = 0; i < CLIENTS; i++) {
		int status;

		kill(self->clients[i], SIGKILL);
		waitpid(self->clients[i], &status, 0);
		all_ran &= WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
	}
	return all_ran;
}

static bool a_new_client_gets_its_picture(struct rng *rng)
{
	struct kms_buffer buffer;
	struct picture *card;
	struct kms kms;
	bool shown;

	if (kms_open(&kms, driver_name()) ||
	    kms_buffer_create(&kms, &buffer, kms.width, kms.height, DRM_FORMAT_XRGB8888))
		return false;
	card = picture_new(kms.width, kms.height);
	picture_test_card(card, rng);
	kms_buffer_draw(&buffer, card);
	shown = !kms_show(&kms, buffer.fb) && model_shows(card, pixel_mask(DRM_FORMAT_XRGB1555));

	free(card);
	kms_buffer_destroy(&kms, &buffer);
	kms_close(&kms);
	return shown;
}

FIXTURE_SETUP(lifetime)
{
	if (!model_present())
		SKIP(return, NEEDS_MODEL);
	self->binding = binding_find();
	self->rng = rng_seed(8);
}

FIXTURE_TEARDOWN(lifetime)
{
	EXPECT_TRUE(a_new_client_gets_its_picture(&self->rng));
}

TEST_F(lifetime, unbind)
{
	for (unsigned int round = 0; round < rounds(ROUNDS); round++) {
		start_clients(self);
		ASSERT_TRUE(binding_unbind(&self->binding));
		EXPECT_FALSE(model_lit());
		usleep(30000);

		/* The old clients go before the new device comes, or after. */
		if (round % 2)
			ASSERT_TRUE(binding_bind(&self->binding, 0, NULL));
		EXPECT_TRUE(kill_clients(self));
		if (!(round % 2))
			ASSERT_TRUE(binding_bind(&self->binding, 0, NULL));
	}
}

TEST_F(lifetime, suspend)
{
	start_clients(self);
	for (unsigned int round = 0; round < rounds(ROUNDS); round++) {
		ASSERT_TRUE(system_suspend());
		free(model_first_picture());
		EXPECT_TRUE(model_lit());
		usleep(rng_range(&self->rng, 0, 50000));
	}
	EXPECT_TRUE(kill_clients(self));
}

static uint32_t free_chip_ram(void)
{
	struct client client;

	if (strcmp(driver_name(), "bte") || !model_settle() || client_open(&client))
		return 0;
	client_close(&client);
	return client.info.ram_free;
}

TEST_F(lifetime, clients_are_killed)
{
	uint32_t ram = free_chip_ram();

	for (unsigned int round = 0; round < rounds(ROUNDS / 2); round++) {
		start_clients(self);
		EXPECT_TRUE(kill_clients(self));
	}
	EXPECT_EQ(ram, free_chip_ram());
}

TEST_F(lifetime, the_chips_module_is_unloaded)
{
	char command[NAME_MAX + 32];
	const char *module = basename(self->binding.driver);

	if (strcmp(driver_name(), "bte"))
		SKIP(return, "open files hold the driver's only module");

	start_clients(self);
	snprintf(command, sizeof(command), "rmmod %s", module);
	EXPECT_EQ(0, system(command));
	usleep(100000);
	EXPECT_TRUE(kill_clients(self));
	snprintf(command, sizeof(command), "modprobe %s", module);
	EXPECT_EQ(0, system(command));
}

TEST_HARNESS_MAIN
