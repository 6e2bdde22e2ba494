export { SignInPage as default } from '@/app/_features/accounts/sign-in-page';

export const metadata = { title: 'Sign in' };
