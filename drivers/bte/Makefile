# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_DRM_BTE) += bte.o

bte-y += bte_access.o
bte-y += bte_bus.o
bte-y += bte_convert.o
bte-y += bte_cursor.o
bte-y += bte_debugfs.o
bte-y += bte_draw.o
bte-y += bte_drv.o
bte-y += bte_i2c.o
bte-y += bte_irq.o
bte-y += bte_kms.o
bte-y += bte_mirror.o
bte-y += bte_module.o
bte-y += bte_output.o
bte-y += bte_overlay.o
bte-y += bte_parallel.o
bte-y += bte_plane.o
bte-y += bte_ram.o
bte-y += bte_scene.o
bte-y += bte_selfcheck.o
bte-y += bte_spi.o
bte-y += bte_sysfs.o
bte-y += bte_timing.o
bte-y += bte_vblank.o
bte-y += bte_worker.o

bte-y += plan/cells.o
bte-y += plan/cost.o
bte-y += plan/guess.o
bte-y += plan/merge.o
bte-y += plan/motion.o
bte-y += plan/pages.o
bte-y += plan/pixels.o
bte-y += plan/place.o
bte-y += plan/plan.o
bte-y += plan/ram.o
bte-y += plan/send.o
bte-y += plan/tiles.o

bte-$(CONFIG_DRM_BTE_IOCTL) += bte_check.o
bte-$(CONFIG_DRM_BTE_IOCTL) += bte_ioctl.o
bte-$(CONFIG_DRM_BTE_IOCTL) += bte_job.o
bte-$(CONFIG_DRM_BTE_IOCTL) += bte_surface.o
bte-$(CONFIG_DRM_BTE_IOCTL) += bte_user.o
