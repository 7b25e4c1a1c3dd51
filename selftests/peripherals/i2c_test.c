// SPDX-License-Identifier: GPL-2.0
/* The I2C master, with the kernel's edt-ft5x06 driver behind it. */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "fixture.h"

#define TOUCH_ADDRESS	0x38
#define TOUCH_THRESHOLD	0x80
#define TOUCH_MS	200

static int transfer(const struct board *board, struct i2c_msg *messages, unsigned int count)
{
	const char *name = strstr(file_text("%s/i2c-*/i2c-dev/*/uevent", board->device), "=i2c-");
	struct i2c_rdwr_ioctl_data data = { messages, count };
	int fd = file_open(O_RDWR, "/dev/i2c-%d", name ? atoi(name + strlen("=i2c-")) : -1);
	int ret = ioctl(fd, I2C_RDWR, &data) < 0 ? -errno : 0;

	close(fd);
	return ret;
}

static void press(struct __test_metadata *_metadata, int fd, int x, int y)
{
	char arguments[32];

	snprintf(arguments, sizeof(arguments), "0 %d %d", x, y);
	ASSERT_EQ(0, file_put(arguments, MODEL_DIR "/1/stimuli/touch"));
	EXPECT_EQ(x, input_next(fd, EV_ABS, ABS_MT_POSITION_X, TOUCH_MS));
	EXPECT_EQ(y, input_next(fd, EV_ABS, ABS_MT_POSITION_Y, TOUCH_MS));
	EXPECT_EQ(1, input_next(fd, EV_KEY, BTN_TOUCH, TOUCH_MS));
}

static void lift(struct __test_metadata *_metadata, int fd)
{
	ASSERT_EQ(0, file_put("0", MODEL_DIR "/1/stimuli/release"));
	EXPECT_EQ(0, input_next(fd, EV_KEY, BTN_TOUCH, TOUCH_MS));
}

TEST_F(display, a_touch_arrives_during_a_frame)
{
	struct board *board = &self->board;
	int fd = input_open("ft5x06");
	long start;

	ASSERT_GE(fd, 0);
	ASSERT_EQ(0, board_start_frame(board));
	start = now_us();
	press(_metadata, fd, 431, 77);
	EXPECT_LT(now_us() - start, PROMPT_US);
	TH_LOG("the touch took %ld us", now_us() - start);
	EXPECT_TRUE(board_frame_pending(board));
	lift(_metadata, fd);
	EXPECT_TRUE(board_shows_picture(board));
}

TEST_F(display, a_touch_arrives_in_standby_and_after_a_brownout)
{
	struct board *board = &self->board;
	int fd = input_open("ft5x06");

	ASSERT_EQ(0, board_set_active(board, false));
	sleep(2);
	ASSERT_NE(0, model_pin("power_saving"));
	press(_metadata, fd, 5, 271);
	lift(_metadata, fd);

	ASSERT_EQ(0, board_set_active(board, true));
	ASSERT_TRUE(model_stimulate("brownout", "1"));
	ASSERT_TRUE(board_shows_picture(board));
	press(_metadata, fd, 256, 128);
	lift(_metadata, fd);
}

TEST_F(display, writes_reads_and_an_absent_target)
{
	uint8_t written[] = { TOUCH_THRESHOLD, 0x5a, 0xc3, 0x01 }, read[3] = { };
	struct i2c_msg write = { TOUCH_ADDRESS, 0, sizeof(written), written };
	struct i2c_msg absent = { TOUCH_ADDRESS + 1, 0, 1, written };
	struct i2c_msg ten_bits = { TOUCH_ADDRESS, I2C_M_TEN, 1, written };
	struct i2c_msg read_back[] = {
		{ TOUCH_ADDRESS, 0, 1, written },
		{ TOUCH_ADDRESS, I2C_M_RD, sizeof(read), read },
	};

	EXPECT_EQ(0, transfer(&self->board, &write, 1));
	EXPECT_EQ(-ENXIO, transfer(&self->board, &absent, 1));
	EXPECT_EQ(-EOPNOTSUPP, transfer(&self->board, &ten_bits, 1));
	EXPECT_EQ(0, transfer(&self->board, read_back, ARRAY_SIZE(read_back)));
	EXPECT_EQ(0, memcmp(written + 1, read, sizeof(read)));
}

TEST_HARNESS_MAIN
