// SPDX-License-Identifier: GPL-2.0
/* A panel or bridge behind the port, whose driver switches GPIO line 3 with the display. */
#include "../lib/selftest.h"
#include "../planes/stage.h"

static bool is_powered(void)
{
	return model_pin("host_gpios") >> 3 & 1;
}

TEST(follows_the_display)
{
	struct stage stage;

	/* The probe is deferred until the panel's driver has loaded. */
	for (unsigned int waited = 0; waited < 10 && access("/dev/fb0", F_OK); waited++)
		sleep(1);

	stage_open(&stage);
	EXPECT_TRUE(stage_shows(&stage, NULL, 0, 0));
	EXPECT_TRUE(is_powered());

	ASSERT_EQ(0, kms_commit_property(&stage.kms, stage.kms.crtc, "ACTIVE", 0));
	EXPECT_FALSE(model_lit());
	EXPECT_FALSE(is_powered());

	ASSERT_EQ(0, kms_commit_property(&stage.kms, stage.kms.crtc, "ACTIVE", 1));
	EXPECT_TRUE(stage_shows(&stage, NULL, 0, 0));
	EXPECT_TRUE(is_powered());
}

TEST_HARNESS_MAIN
