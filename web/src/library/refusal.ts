/** Bad input, with a message for the user that names the place and the cause. */
export class Refusal extends Error {}
