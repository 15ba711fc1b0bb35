/** With no pictures, it shows how much script is Next's own. */
export default function Page(): null {
  return null;
}
