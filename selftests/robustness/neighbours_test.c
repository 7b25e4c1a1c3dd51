// SPDX-License-Identifier: GPL-2.0
/* On shared-bus.dts: two panels stream frames, while a third device is written and read. */
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "../lib/selftest.h"
#include "../planes/stage.h"

#define PANELS	2

/* Cards and models are both numbered by their place on the bus. */
static void turn_to(unsigned int panel)
{
	char number[] = { '0' + panel, 0 };

	setenv("TFT_CARD", number, 1);
	setenv("TFT_MODEL", number, 1);
}

static uint8_t cycle(int spidev, uint8_t header, uint8_t value)
{
	uint8_t bytes[] = { header, value };
	struct spi_ioc_transfer transfer = { (uintptr_t)bytes, (uintptr_t)bytes, sizeof(bytes) };

	return ioctl(spidev, SPI_IOC_MESSAGE(1), &transfer) < 0 ? 0 : bytes[1];
}

/* Through the register of the foreground colour. */
static uint8_t echo(int spidev, uint8_t value)
{
	cycle(spidev, 0x00, 0xd2);
	cycle(spidev, 0x80, value);
	return cycle(spidev, 0xc0, 0);
}

TEST(share_the_bus)
{
	int spidev = open("/dev/spidev0.2", O_RDWR);
	struct stage stages[PANELS];

	ASSERT_LE(0, spidev);
	for (unsigned int i = 0; i < PANELS; i++) {
		turn_to(i);
		stage_open(&stages[i]);
		stages[i].rng = rng_seed(20 + i);
	}

	for (unsigned int frame = 0; frame < rounds(4); frame++) {
		for (unsigned int i = 0; i < PANELS; i++) {
			struct sheet *sheet = &stages[i].background;

			picture_noise(sheet->picture, picture_rect(sheet->picture), &stages[i].rng);
			kms_buffer_draw(&sheet->buffer, sheet->picture);
			ASSERT_EQ(0, kms_flip(&stages[i].kms, sheet->buffer.fb));
		}
		for (unsigned int value = 1; value < 20; value++)
			ASSERT_EQ(value, echo(spidev, value));
		for (unsigned int i = 0; i < PANELS; i++) {
			turn_to(i);
			ASSERT_EQ(0, kms_wait_event(&stages[i].kms, 2000, NULL));
			EXPECT_TRUE(stage_shows(&stages[i], NULL, 0, 0));
		}
	}
}

TEST_HARNESS_MAIN
