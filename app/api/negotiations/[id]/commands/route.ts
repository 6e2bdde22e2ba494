import { route } from '@/app/api/_support/route';
import { sizeRefusal } from '@/lib/negotiation/command-size';

export const POST = route(async ({ services, user, params, body }) => {
  // An amendment holds a whole problem.
  const command = await body('problem');
  const tooLarge = command.type !== 'amend' && sizeRefusal(command);
  if (tooLarge) throw tooLarge;
  return services.negotiations.command(user, params.id, command);
});
