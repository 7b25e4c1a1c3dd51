# SPDX-License-Identifier: GPL-2.0

include $(BR2_EXTERNAL_TFT_DRM_PATH)/tft-drm/tft-drm.mk
