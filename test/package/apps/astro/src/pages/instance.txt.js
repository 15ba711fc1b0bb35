// Answers the same until the server runs this module anew.
const instance = String(Math.random());

export const GET = () => new Response(instance);
