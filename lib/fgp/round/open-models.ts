import { type Models, openLinearModels } from './models';
import type { ScaledProblem } from './scaled-problem';
import { openWholeModels } from './whole-models';

export function openModels(scaledProblem: ScaledProblem): Models {
  return scaledProblem.whole ? openWholeModels(scaledProblem) : openLinearModels(scaledProblem);
}
