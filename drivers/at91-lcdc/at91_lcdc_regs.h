/* SPDX-License-Identifier: GPL-2.0 */
/* Registers, as in section 37.10 of the AT91SAM9261 datasheet. */
#ifndef AT91_LCDC_REGS_H
#define AT91_LCDC_REGS_H

#include <linux/bits.h>

#define LCDC_DMABADDR1			0x000
#define LCDC_DMABADDR2			0x004
#define LCDC_DMAFRMPT1			0x008

#define LCDC_DMAFRMCFG			0x018
#define LCDC_FRMSIZE			GENMASK(22, 0)
#define LCDC_BRSTLN			GENMASK(30, 24)

#define LCDC_DMACON			0x01c
#define LCDC_DMAEN			BIT(0)
#define LCDC_DMABUSY			BIT(2)
#define LCDC_DMAUPDT			BIT(3)

#define LCDC_LCDCON1			0x800
#define LCDC_BYPASS			BIT(0)
#define LCDC_CLKVAL			GENMASK(20, 12)

#define LCDC_LCDCON2			0x804
#define LCDC_DISTYPE			GENMASK(1, 0)
#define LCDC_DISTYPE_STN_MONO		0
#define LCDC_DISTYPE_STN_COLOR		1
#define LCDC_DISTYPE_TFT		2
#define LCDC_SCANMOD_DUAL		BIT(2)
#define LCDC_IFWIDTH			GENMASK(4, 3)
#define LCDC_IFWIDTH_8			BIT(3)
#define LCDC_IFWIDTH_16			BIT(4)
#define LCDC_PIXELSIZE			GENMASK(7, 5)
#define LCDC_PIXELSIZE_24		5
#define LCDC_PIXELSIZE_32		6
#define LCDC_INVVD			BIT(8)
#define LCDC_INVFRAME			BIT(9)
#define LCDC_INVLINE			BIT(10)
#define LCDC_INVCLK			BIT(11)
#define LCDC_INVDVAL			BIT(12)
#define LCDC_CLKMOD_ALWAYS		BIT(15)
#define LCDC_MEMOR			GENMASK(31, 30)
#define LCDC_MEMOR_LITTLE		BIT(31)

#define LCDC_TIM1			0x808
#define LCDC_VFP			GENMASK(7, 0)
#define LCDC_VBP			GENMASK(15, 8)
#define LCDC_VPW			GENMASK(21, 16)

#define LCDC_TIM2			0x80c
#define LCDC_HBP			GENMASK(7, 0)
#define LCDC_HPW			GENMASK(13, 8)
#define LCDC_HFP			GENMASK(31, 21)

#define LCDC_FRMCFG			0x810
#define LCDC_LINEVAL			GENMASK(10, 0)
#define LCDC_HOZVAL			GENMASK(31, 21)

#define LCDC_FIFO			0x814
#define LCDC_MVAL			0x818
#define LCDC_DITHER(n)			(0x81c + 4 * (n))

#define LCDC_PWRCON			0x83c
#define LCDC_PWR			BIT(0)
#define LCDC_GUARD_TIME			GENMASK(7, 1)
#define LCDC_BUSY			BIT(31)

#define LCDC_CONTRAST_CTR		0x840
#define LCDC_PS_DIV8			GENMASK(1, 0)
#define LCDC_POL_POSITIVE		BIT(2)
#define LCDC_PWM_ENABLE			BIT(3)

#define LCDC_CONTRAST_VAL		0x844
#define LCDC_CVAL_MAX			0xff

#define LCDC_IER			0x848
#define LCDC_IDR			0x84c
#define LCDC_IMR			0x850
#define LCDC_ISR			0x854
#define LCDC_ICR			0x858
#define LCDC_IRQ_LINE			BIT(0)
#define LCDC_IRQ_LAST_LINE		BIT(1)
#define LCDC_IRQ_EOF			BIT(2)
#define LCDC_IRQ_UNDERFLOW		BIT(4)
#define LCDC_IRQ_OVERWRITE		BIT(5)
#define LCDC_IRQ_BUS_ERROR		BIT(6)
#define LCDC_IRQ_ERRORS			GENMASK(6, 4)
#define LCDC_IRQ_ALL			(GENMASK(2, 0) | LCDC_IRQ_ERRORS)

#define LCDC_LUT(n)			(0xc00 + 4 * (n))
#define LCDC_LUT_SIZE			256

#define LCDC_MAX_SIZE			2048
/* The most that a monochrome panel takes. */
#define LCDC_GREY_BPP			4
#define LCDC_FIFO_WORDS			512
#define LCDC_BURST_WORDS		8
/* Every base is a multiple of this, so that no burst crosses AHB's 1 KiB boundaries. */
#define LCDC_BURST_BYTES		(4 * LCDC_BURST_WORDS)

#endif
