export const REQUEST_CHANNEL = "boresight:request";
export const EVENT_CHANNEL = "boresight:event";
