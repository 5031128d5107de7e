/** How plotly shows our figures. Its "Share chart" button would upload the reader's data. */
export const plotlyConfig = { displaylogo: false, showSendToCloud: false };
