import lazylens from 'lazylens/vite';
import { defineConfig } from 'vite';

export default defineConfig({ base: '/shop/', plugins: [lazylens({ widths: [200, 400], formats: ['webp', 'jpeg'] })] });
